<?xml version="1.0" encoding="UTF-8"?>
<!-- An application whose one dependency is the package. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>app</groupId>
  <artifactId>app</artifactId>
  <version>1</version>
  <properties>
    <maven.compiler.release>11</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>
  <!-- The test runs offline, with the protobuf-java that Debian has. -->
  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>com.google.protobuf</groupId>
        <artifactId>protobuf-java</artifactId>
        <version>debian</version>
      </dependency>
    </dependencies>
  </dependencyManagement>
  <dependencies>
    <dependency>
      <groupId>org.libhpso</groupId>
      <artifactId>libhpso</artifactId>
      <version>${libhpso.version}</version>
    </dependency>
  </dependencies>
</project>
