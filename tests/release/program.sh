# shellcheck shell=bash
# shellcheck disable=SC2154
# A planner's day with the released program, with paths and ids outside ASCII.

# usage: refuses PHRASE COMMAND...
refuses() {
  local output status=0
  output=$("${@:2}" 2>&1) || status=$?
  [[ $status == 2 && $output == *"$1"* ]] || fail "${*:2}: status $status, no \"$1\" in: $output"
}

# usage: workbook_of FOLDER
workbook_of() {
  PYTHONPATH=$source_dir/tests/cli python3 -B -c '
import pathlib, sys, workbooks
sheets = {path.stem: path.read_text("utf-8") for path in pathlib.Path(sys.argv[1]).glob("*.csv")}
sys.stdout.buffer.write(workbooks.zipped(workbooks.workbook_parts(sheets)))' "$1"
}

# usage: try_program RUNNER PROGRAM
try_program() {
  local hpso=("$@") tables='Zamówienia 水泥' day='dzień 一.json' plan='план.json' encoding
  mkdir "program-$1"
  cd "program-$1" || exit
  cp -r "$source_dir/examples/csv/cement" "$tables"
  sed -i 's/\bC2\b/Łódź/g' "$tables"/*.csv

  "${hpso[@]}" import "$tables" --name '日本 🚢' --output "$day"
  # The second solve replaces the files of the first.
  for _ in 1 2; do
    "${hpso[@]}" solve "$day" --iterations 5000 --output "$plan" --report 'raport ż.html'
  done
  prints 3444 "${hpso[@]}" check "$day" "$plan"
  prints Łódź "${hpso[@]}" solve "$day" --iterations 100
  prints Łódź cat "$plan"
  prints '日本 🚢' cat 'raport ż.html'

  # Standard input and output carry bytes as they are.
  "${hpso[@]}" convert "$day" day.pb
  "${hpso[@]}" convert - - --format pb < <(cat day.pb) | cmp - day.pb

  for encoding in windows-1250 UTF-16BE; do
    iconv -f UTF-8 -t $encoding "$tables/orders.csv" >zamówienia.csv
    "${hpso[@]}" import "$tables" --name '日本 🚢' --orders zamówienia.csv \
      --encoding windows-1250 --output again.json
    cmp again.json "$day"
  done

  workbook_of "$tables" >'książka.xlsx'
  "${hpso[@]}" import 'książka.xlsx' --name '日本 🚢' --output again.json
  cmp again.json "$day"

  # Neither system has a time zone database that the program could read.
  cp -r "$source_dir/examples/csv/fuel" .
  "${hpso[@]}" import fuel --time-zone Asia/Kathmandu --output fuel.json
  prints '+05:45' "${hpso[@]}" solve fuel.json --iterations 100 --output - --format geojson

  mkdir wyjście
  "${hpso[@]}" convert "$day" wyjście/dzień.pb
  cmp wyjście/dzień.pb day.pb

  refuses 'cannot read żaden.json: No such file' "${hpso[@]}" solve żaden.json
  refuses 'would overwrite the input' "${hpso[@]}" solve "$day" --output "./$day"
  refuses 'cannot write brak/a.json: No such file' "${hpso[@]}" solve "$day" --output brak/a.json
  refuses 'cannot write wyjście' "${hpso[@]}" solve "$day" --format json --output wyjście
  refuses 'from a folder of tables' "${hpso[@]}" solve "$tables"
  [[ -z $(find . -name '.hpso-*') ]] || fail "a draft was left behind"
}
