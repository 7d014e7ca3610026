# bin/sortwatch and the image read this file. It sets jvm_options: Sortwatch's choices for the JVM,
# but for those that the user has made, and then SORTWATCH_JAVA_OPTS.

# Each arena of glibc keeps what its threads have freed, and there may be eight for each core.
export MALLOC_ARENA_MAX="${MALLOC_ARENA_MAX:-2}"

# Throughput matters more than pauses, which stay short because series take 128 MB at most.
collector=-XX:+UseParallelGC

# Series are looked up all over the heap. The JVM would warn of huge pages that Linux has switched off.
pages=
if grep -qsF '[madvise]' /sys/kernel/mm/transparent_hugepage/enabled; then
  pages=-XX:+UseTransparentHugePages
fi

given="${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-} ${SORTWATCH_JAVA_OPTS:-}"

# Whoever asks for a small heap is short of memory, and those two take about 40 MB beside it.
case $given in
  *-Xmx*-Xmx*) ;;
  *-Xmx[1-4][0-9][0-9][mM]*) collector=-XX:+UseSerialGC pages= ;;
esac

for option in $given; do
  case $option in
    *-XX:?Use*GC | *-XX:?Use*GC[\"\'] | *-XX:*G1*) collector= ;;
    *-XX:?Use*Pages*) pages= ;;
    # A file of options may choose either.
    @* | [\"\']@* | *-XX:Flags=* | *-XX:VMOptionsFile=*) collector= pages= ;;
  esac
done

jvm_options="$collector $pages ${SORTWATCH_JAVA_OPTS:-}"
