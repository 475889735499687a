#!/usr/bin/env bash
# Runs the xunit tests against both assemblies of the package. HPSO_SOLVE_FROM_C names the C program
# whose plans they compare with.
# shellcheck source=project.sh
source "$(dirname "$0")/project.sh"

# Few machines have a decimal-comma locale installed.
export LOCPATH=$work/locales
mkdir "$LOCPATH"
localedef -i de_DE -f ISO-8859-1 "$LOCPATH/de_DE"

cp -r "$HPSO_SOURCE_DIR/tests/dotnet/api" .
dotnet build api --output out
for framework in net10.0 netstandard2.0; do
  cp "$installed/lib/$framework/Hpso.Managed.dll" out
  dotnet test out/Tests.dll -- RunConfiguration.TreatNoTestsAsError=true
done
