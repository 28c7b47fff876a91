import java.io.*;
import java.util.*;
import java.util.regex.*;

/** Answers questions about java.util.regex, one a line. ../oracle.ts is its client, and describes them. */
public class Oracle {
  public static void main(String[] args) throws IOException {
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in));
    for (String line; (line = in.readLine()) != null; ) System.out.println(answer(line.split("\t", -1)));
  }

  static List<Object> answer(String[] fields) {
    Pattern pattern;
    try {
      pattern = Pattern.compile(decode(fields[2]), Integer.parseInt(fields[1]));
    } catch (RuntimeException rejected) {
      return null;
    }
    Spans spans = new Spans(pattern, Integer.parseInt(fields[1]));
    List<Object> results = new ArrayList<>();
    for (int i = 3; i < fields.length; i++) {
      String input = decode(fields[i]);
      try {
        results.add(fields[0].equals("run") ? run(pattern, input) : spans.of(input));
      } catch (RuntimeException | StackOverflowError thrown) {
        results.add(null);
      }
    }
    return results;
  }

  /** What matches() says, and the start and end of every group of every find(). */
  static List<Object> run(Pattern pattern, String input) {
    List<List<Integer>> found = new ArrayList<>();
    for (Matcher matcher = pattern.matcher(input); matcher.find(); ) {
      List<Integer> offsets = new ArrayList<>();
      for (int group = 0; group <= matcher.groupCount(); group++) {
        offsets.add(matcher.start(group));
        offsets.add(matcher.end(group));
      }
      found.add(offsets);
    }
    return List.of(pattern.matcher(input).matches(), found);
  }

  static String decode(String hex) {
    char[] units = new char[hex.length() / 4];
    for (int i = 0; i < units.length; i++) units[i] = (char) Integer.parseInt(hex, 4 * i, 4 * i + 4, 16);
    return new String(units);
  }

  /** Every piece of an input that a pattern can match, as docs/java.md defines it. */
  static class Spans {
    final Pattern pattern;
    final int flags;
    final Map<Integer, Pattern> byCharactersLeft = new HashMap<>();

    Spans(Pattern pattern, int flags) {
      this.pattern = pattern;
      this.flags = flags;
    }

    List<List<Integer>> of(String input) {
      List<List<Integer>> spans = new ArrayList<>();
      boolean readsFromPrevious = false;
      for (int start = 0; start <= input.length(); start++) {
        if (insidePair(input, start) && (readsFromPrevious || !findReaches(input, start))) continue;
        readsFromPrevious = false;
        for (int end = start; end <= input.length(); end++) {
          if ((end > start && insidePair(input, end)) || !covers(input, start, end)) continue;
          spans.add(List.of(start, end));
          readsFromPrevious = end > start;
        }
      }
      return spans;
    }

    boolean findReaches(String input, int start) {
      Matcher matcher = pattern.matcher(input);
      return matcher.find(start - 1) && (matcher.start() == start || (matcher.find() && matcher.start() == start));
    }

    boolean covers(String input, int start, int end) {
      if ((flags & Pattern.LITERAL) != 0) return pattern.matcher(input).region(start, end).matches();
      // A region would hide the rest of the input from possessive repeats, so a lookahead pins the end.
      Pattern pinned = byCharactersLeft.computeIfAbsent(input.codePointCount(end, input.length()), this::pin);
      Matcher matcher = pinned.matcher(input).useTransparentBounds(true).useAnchoringBounds(false);
      return matcher.region(start, input.length()).lookingAt();
    }

    Pattern pin(int charactersLeft) {
      // The source may end inside a comment or a quotation.
      for (String closer : List.of("", "\n", "\\E", "\\E\n")) {
        try {
          return Pattern.compile("(?:" + pattern + closer + ")(?=(?s:.){" + charactersLeft + "}\\z)", flags);
        } catch (PatternSyntaxException stillOpen) {
          continue;
        }
      }
      throw new IllegalStateException("cannot enclose " + pattern);
    }

    static boolean insidePair(String input, int at) {
      return at > 0 && at < input.length() && Character.isSurrogatePair(input.charAt(at - 1), input.charAt(at));
    }
  }
}
