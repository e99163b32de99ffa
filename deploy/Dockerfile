# One image holds all four services, and its argument picks one. From the repository's root:
#   docker build -f deploy/Dockerfile -t maas:0.1.0 .
#   docker run maas:0.1.0 pricing/quarkus-run.jar
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN --mount=type=cache,target=/root/.m2 \
    mvn -B -q -Dquick -Dmaven.test.skip -am package \
    -pl network-service/server,assignment-service/server,pricing-service/server,orchestrator/server

# Not Alpine: the LP solver needs glibc.
FROM eclipse-temurin:17-jre-noble
# For the health checks of Compose.
RUN apt-get update \
    && apt-get install -y --no-install-recommends curl \
    && rm -rf /var/lib/apt/lists/* \
    && install -d -o 10001 -g 10001 /data
WORKDIR /opt/maas
COPY --from=build /source/network-service/server/target/quarkus-app network
COPY --from=build /source/assignment-service/server/target/quarkus-app assignment
COPY --from=build /source/pricing-service/server/target/quarkus-app pricing
COPY --from=build /source/orchestrator/server/target/quarkus-app orchestrator
USER 10001:10001
ENV QUARKUS_HTTP_PORT=9000 \
    MAAS_DATA_DIR=/data \
    JDK_JAVA_OPTIONS="-XX:MaxRAMPercentage=65 -XX:+ExitOnOutOfMemoryError"
EXPOSE 9000
ENTRYPOINT ["java", "-jar"]
CMD ["orchestrator/quarkus-run.jar"]
