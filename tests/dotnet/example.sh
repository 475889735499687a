#!/usr/bin/env bash
# Runs the example in an empty project, and compares what it prints with docs/dotnet.md.
# shellcheck source=project.sh
source "$(dirname "$0")/project.sh"

new_application examples/csharp/Program.cs
dotnet run | tee "$work/printed"

# The order of two stops or two loads is free.
words() { tr -s ', ' '\n' | sort; }
awk '/^```$/ { inside = 0 } inside; /^```text$/ { inside = 1 }' "$HPSO_SOURCE_DIR/docs/dotnet.md" |
  words | diff - <(words <"$work/printed")

# Nothing else compiles and lints the measuring program.
cp "$HPSO_SOURCE_DIR/tests/dotnet/measure/Program.cs" .
dotnet build --no-restore
