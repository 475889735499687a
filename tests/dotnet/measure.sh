#!/usr/bin/env bash
# usage: tests/dotnet/measure.sh [BUILD_FOLDER]
# Prints what a call from .NET adds to the C call, and the time from cancel to return.
# shellcheck source=project.sh
source "$(dirname "$0")/project.sh"

new_application tests/dotnet/measure/Program.cs >/dev/null
dotnet run --configuration Release -- "$HPSO_SOURCE_DIR"/examples/data/{cement-v2,fuel-day-40a}.json
