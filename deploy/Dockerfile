# One image holds all four services, and its argument picks one. From the repository's root:
#   docker build -f deploy/Dockerfile -t maas:0.1.0 .
#   docker run maas:0.1.0 pricing/quarkus-run.jar
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN --mount=type=cache,target=/root/.m2 \
    mvn -B -q -Dquick -Dmaven.test.skip -am package \
    -pl network-service/server,assignment-service/server,pricing-service/server,orchestrator/server \
    && deploy/gather-servers /servers

# Not Alpine: the LP solver needs glibc.
FROM eclipse-temurin:17-jre-noble
RUN install -d -o 10001 -g 10001 /data
COPY --from=build /servers /opt/maas
WORKDIR /opt/maas
USER 10001:10001
ENV QUARKUS_HTTP_PORT=9000 \
    MAAS_DATA_DIR=/data \
    JDK_JAVA_OPTIONS="-XX:MaxRAMPercentage=65 -XX:+ExitOnOutOfMemoryError"
EXPOSE 9000
ENTRYPOINT ["java", "@/opt/maas/compiler.options", "-Dmaas.natives=/opt/maas/native", "-jar"]
CMD ["orchestrator/quarkus-run.jar"]
