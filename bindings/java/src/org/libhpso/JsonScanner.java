package org.libhpso;

import java.util.regex.Pattern;

/** Reads the tokens of JSON, skips comments, and knows on which line it is. */
final class JsonScanner {
  /** Text that is not JSON. */
  static final class SyntaxError extends Exception {
    private static final long serialVersionUID = 1L;

    SyntaxError(String message) {
      super(message);
    }
  }

  private static final Pattern FOUR_HEX_DIGITS = Pattern.compile("[0-9a-fA-F]{4}");
  private static final String ESCAPES = "\"\\/bfnrt";
  private static final String ESCAPED = "\"\\/\b\f\n\r\t";

  private final String text;
  private int position;
  private int line = 1;

  JsonScanner(String text) {
    this.text = text;
  }

  int line() {
    return line;
  }

  /** Whether the next token starts with this character. */
  boolean sees(char symbol) {
    skipSpace();
    return position < text.length() && text.charAt(position) == symbol;
  }

  /** Consumes the symbol if it is next. */
  boolean take(char symbol) {
    boolean seen = sees(symbol);
    position += seen ? 1 : 0;
    return seen;
  }

  /** After an item: consumes a comma or the end, and tells whether another item follows. */
  boolean continues(char end) throws SyntaxError {
    if (take(',')) {
      return !take(end);
    }
    expect(end, "',' or '" + end + "'");
    return false;
  }

  boolean takeNull() {
    boolean seen = sees('n') && text.startsWith("null", position);
    position += seen ? "null".length() : 0;
    return seen;
  }

  void expect(char symbol, String what) throws SyntaxError {
    if (!take(symbol)) {
      throw expected(what);
    }
  }

  void expectEnd() throws SyntaxError {
    skipSpace();
    if (position < text.length()) {
      throw expected("the end of the file");
    }
  }

  /** What stands without quotes: a number, true or false. The caller judges its spelling. */
  String word(String what) throws SyntaxError {
    skipSpace();
    int start = position;
    while (position < text.length() && isWordCharacter(text.charAt(position))) {
      position++;
    }
    if (position == start) {
      throw expected(what);
    }
    return text.substring(start, position);
  }

  String string(String what) throws SyntaxError {
    expect('"', what);
    StringBuilder value = new StringBuilder();
    for (char next = nextInString(); next != '"'; next = nextInString()) {
      value.append(next == '\\' ? escape() : next);
    }
    // Protobuf would turn half a pair into a question mark, and so make different ids equal.
    if (value.codePoints().anyMatch(point -> Character.getType(point) == Character.SURROGATE)) {
      throw new SyntaxError("the string holds half of a surrogate pair");
    }
    return value.toString();
  }

  private char nextInString() throws SyntaxError {
    if (position == text.length() || text.charAt(position) < ' ') {
      throw expected("a closing quote");
    }
    return text.charAt(position++);
  }

  private char escape() throws SyntaxError {
    char kind = nextInString();
    if (ESCAPES.indexOf(kind) >= 0) {
      return ESCAPED.charAt(ESCAPES.indexOf(kind));
    }
    String digits = text.substring(position, Math.min(position + 4, text.length()));
    if (kind != 'u' || !FOUR_HEX_DIGITS.matcher(digits).matches()) {
      throw new SyntaxError("bad escape \\" + kind + "; write a backslash as \\\\");
    }
    position += digits.length();
    return (char) Integer.parseInt(digits, 16);
  }

  private void skipSpace() {
    for (int end = pastSpace(); end > position; end = pastSpace()) {
      while (position < end) {
        char symbol = text.charAt(position++);
        if (symbol == '\n' || (symbol == '\r' && !text.startsWith("\n", position))) {
          line++;
        }
      }
    }
  }

  /** The end of the white character or comment that is next; else the position itself. */
  private int pastSpace() {
    if (text.startsWith("/*", position)) {
      int close = text.indexOf("*/", position + 2);
      return close < 0 ? position : close + 2;
    }
    if (text.startsWith("//", position)) {
      int end = position;
      while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
        end++;
      }
      return end;
    }
    boolean white = position < text.length() && " \t\r\n".indexOf(text.charAt(position)) >= 0;
    return position + (white ? 1 : 0);
  }

  private static boolean isWordCharacter(char symbol) {
    return Character.isLetterOrDigit(symbol) || symbol == '.' || symbol == '-' || symbol == '+';
  }

  private SyntaxError expected(String what) {
    String found = "the end of the file";
    if (position < text.length()) {
      int point = text.codePointAt(position);
      found = point > ' ' && point <= '~' ? "'" + (char) point + "'"
                                          : String.format("character U+%04X", point);
    }
    return new SyntaxError("expected " + what + ", but found " + found);
  }
}
