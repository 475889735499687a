<?xml version="1.0" encoding="UTF-8"?>
<!-- Takes plugins and protobuf-java from Debian's repository on disk. -->
<settings>
  <mirrors>
    <mirror>
      <id>debian</id>
      <mirrorOf>*</mirrorOf>
      <url>file:///usr/share/maven-repo</url>
    </mirror>
  </mirrors>
</settings>
