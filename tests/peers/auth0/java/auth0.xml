<?xml version="1.0" encoding="UTF-8"?>
<!-- What Management.java needs. Maven only fetches it. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>dev.assent</groupId>
  <artifactId>auth0</artifactId>
  <version>0</version>
  <packaging>pom</packaging>
  <dependencies>
    <dependency><groupId>com.auth0</groupId><artifactId>auth0</artifactId><version>5.4.0</version></dependency>
  </dependencies>
</project>
