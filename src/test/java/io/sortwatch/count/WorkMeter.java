package io.sortwatch.count;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.util.Objects;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.Label;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/**
 * Loads a second copy of this package that counts its own steps. A step is a jump instruction, or
 * an array element that is allocated or copied. The figure does not depend on a clock, or on what a
 * shortcut believes that it has spent.
 */
public final class WorkMeter extends ClassLoader {
  private static final String METER = WorkMeter.class.getName().replace('.', '/');
  private static final WorkMeter LOADER = new WorkMeter();
  private static long steps;

  private WorkMeter() {
    super(WorkMeter.class.getClassLoader());
  }

  /** The metered classes call this. */
  public static void add(int more) {
    steps += more;
  }

  /** Returns the steps of the static method {@code owner.name(String, long[])}. */
  static synchronized long stepsOf(Class<?> owner, String name, String argument, long[] values) {
    try {
      Method method =
          LOADER.loadClass(owner.getName()).getDeclaredMethod(name, String.class, long[].class);
      method.setAccessible(true);
      steps = 0;
      method.invoke(null, argument, values);
      return steps;
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!name.startsWith(WorkMeter.class.getPackageName())
        || name.equals(WorkMeter.class.getName())) {
      return super.loadClass(name, resolve);
    }
    Class<?> loaded = findLoadedClass(name);
    if (loaded != null) {
      return loaded;
    }
    try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
      ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
      new ClassReader(Objects.requireNonNull(in, name)).accept(new MeteredClass(writer), 0);
      byte[] bytes = writer.toByteArray();
      return defineClass(name, bytes, 0, bytes.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }

  private static final class MeteredClass extends ClassVisitor {
    MeteredClass(ClassVisitor next) {
      super(Opcodes.ASM9, next);
    }

    @Override
    public MethodVisitor visitMethod(
        int access,
        String name,
        String type,
        @Nullable String generic,
        String @Nullable [] thrown) {
      MethodVisitor next = super.visitMethod(access, name, type, generic, thrown);
      return name.equals("<clinit>") ? next : new MeteredMethod(next);
    }
  }

  private static final class MeteredMethod extends MethodVisitor {
    MeteredMethod(MethodVisitor next) {
      super(Opcodes.ASM9, next);
    }

    @Override
    public void visitJumpInsn(int opcode, Label label) {
      charge(Opcodes.ICONST_1);
      super.visitJumpInsn(opcode, label);
    }

    @Override
    public void visitIntInsn(int opcode, int operand) {
      if (opcode == Opcodes.NEWARRAY) {
        charge(Opcodes.DUP);
      }
      super.visitIntInsn(opcode, operand);
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String name, String type, boolean isInterface) {
      if (name.equals("arraycopy") || (owner.equals("java/util/Arrays") && name.equals("copyOf"))) {
        charge(Opcodes.DUP);
      }
      super.visitMethodInsn(opcode, owner, name, type, isInterface);
    }

    /** Adds what {@code push} puts on the stack: 1, or a copy of the length that is on top. */
    private void charge(int push) {
      super.visitInsn(push);
      super.visitMethodInsn(Opcodes.INVOKESTATIC, METER, "add", "(I)V", false);
    }
  }
}
