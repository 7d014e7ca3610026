# From the top of the checkout:  docker build -f docker/Dockerfile -t sortwatch .

FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /build
COPY pom.xml ./
COPY .mvn .mvn
COPY src/main src/main
# What --version prints:  --build-arg COMMIT=$(git rev-parse --short HEAD)
ARG COMMIT=unknown
RUN mvn -B -q -Dquick -Dmaven.test.skip=true -Dsortwatch.commit="$COMMIT" package

# RocksDB's native library needs glibc and libstdc++, which this Ubuntu-based image has.
FROM eclipse-temurin:17-jre-noble
RUN useradd --uid 10001 --no-create-home --shell /usr/sbin/nologin sortwatch \
    && install -d -o sortwatch -g root -m 770 /var/lib/sortwatch
COPY --from=build /build/target/sortwatch.jar /opt/sortwatch/sortwatch.jar
COPY bin/jvm-options.sh /opt/sortwatch/jvm-options.sh

# A number, so that Kubernetes can tell that it is not root.
USER 10001
ENV SORTWATCH_HTTP=0.0.0.0:9464
ENV SORTWATCH_STATE_DIR=/var/lib/sortwatch/state
VOLUME /var/lib/sortwatch
EXPOSE 9464

HEALTHCHECK --start-period=30s CMD ["bash", "-c", "[ \"$SORTWATCH_HTTP\" = off ] || { exec 3<>/dev/tcp/127.0.0.1/${SORTWATCH_HTTP##*:} && printf 'GET /health/live HTTP/1.0\\r\\n\\r\\n' >&3 && grep -q '^HTTP/1.1 200' <&3; }"]

# Of 1 GB, 60% leaves room for RocksDB's 96 MiB and for the JVM itself.
# The shell adds the options and SORTWATCH_CLASSPATH, then gives way to the JVM.
ENTRYPOINT ["sh", "-c", ". /opt/sortwatch/jvm-options.sh; exec java -XX:MaxRAMPercentage=60 -XX:+ExitOnOutOfMemoryError $jvm_options -cp \"/opt/sortwatch/sortwatch.jar${SORTWATCH_CLASSPATH:+:$SORTWATCH_CLASSPATH}\" io.sortwatch.cli.Main \"$@\"", "sortwatch"]
CMD ["run"]
