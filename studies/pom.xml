<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.maas</groupId>
    <artifactId>maas-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>
  <artifactId>maas-studies</artifactId>
  <description>Against today, compare, sweep, calibrate and quote, wherever the solves run.</description>

  <dependencies>
    <dependency>
      <groupId>io.maas</groupId>
      <artifactId>maas-reports</artifactId>
    </dependency>
    <dependency>
      <groupId>io.maas</groupId>
      <artifactId>maas-orchestrator-core</artifactId>
    </dependency>
    <dependency>
      <groupId>io.maas</groupId>
      <artifactId>maas-assignment-core</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.maas</groupId>
      <artifactId>maas-pricing-core</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.maas</groupId>
      <artifactId>maas-pricing-verifier</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.maas</groupId>
      <artifactId>maas-network-importers</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.maas</groupId>
      <artifactId>maas-network-core</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
