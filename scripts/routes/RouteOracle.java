import com.sun.jersey.server.impl.uri.PathPattern;
import com.sun.jersey.server.impl.uri.PathTemplate;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.springframework.util.AntPathMatcher;

/**
 * Answers questions about Java routers, one a line: a word and its arguments in Base64, apart by tabs.
 * Each answer is a line of JSON, which is null if the router throws.
 */
public class RouteOracle {
  public static void main(String[] arguments) throws Exception {
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in));
    for (String line; (line = input.readLine()) != null; ) {
      String[] fields = line.split("\t", -1);
      List<String> texts = Arrays.stream(fields).skip(1).map(RouteOracle::decode).toList();
      String answer;
      try {
        answer = answer(fields[0], texts.get(0), texts.subList(1, texts.size()));
      } catch (IllegalArgumentException rejected) {
        answer = "null";
      }
      System.out.println(answer);
    }
  }

  static String answer(String question, String first, List<String> rest) {
    if (question.equals("ant-order")) return "" + Integer.signum(antOrder(first, rest.get(0), rest.get(1)));
    Function<String, Map<String, String>> route =
        switch (question) {
          case "ant" -> ant(first);
          case "spring" -> path -> new SpringModel(first, path).match();
          default -> jaxrs(first);
        };
    return rest.stream().map(route).map(RouteOracle::json).collect(Collectors.joining(",", "[", "]"));
  }

  /** Spring 4.3, with the later rule that the longer of two prefixes wins. */
  static int antOrder(String path, String a, String b) {
    if (!a.matches(".+/\\*\\*") || !b.matches(".+/\\*\\*")) return new AntPathMatcher().getPatternComparator(path).compare(a, b);
    return b.replaceAll("\\{[^/]+?\\}", "#").length() - a.replaceAll("\\{[^/]+?\\}", "#").length();
  }

  /** Spring 4.3, with the one later change that shows on paths without line breaks. */
  static Function<String, Map<String, String>> ant(String template) {
    AntPathMatcher matcher = new AntPathMatcher();
    List<String> segments = Arrays.stream(template.split("/")).filter(segment -> !segment.isEmpty()).toList();
    // The matcher compiles a segment only once a path gets that far.
    for (String segment : segments) Segments.check(segment);
    boolean slashesMustAgree = segments.contains("**") && !segments.get(segments.size() - 1).equals("**");
    return path -> {
      if (slashesMustAgree && template.endsWith("/") != path.endsWith("/")) return null;
      return matcher.match(template, path) ? matcher.extractUriTemplateVariables(template, path) : null;
    };
  }

  static Function<String, Map<String, String>> jaxrs(String template) {
    PathPattern pattern = new PathPattern(new PathTemplate(template));
    List<String> names = pattern.getTemplate().getTemplateVariables();
    return path -> {
      MatchResult result = pattern.match(path);
      if (result == null) return null;
      String tail = result.group(result.groupCount());
      if (tail != null && !tail.equals("/")) return null;
      Map<String, String> variables = new LinkedHashMap<>();
      for (int i = 0; i < names.size(); i++) variables.put(names.get(i), result.group(i + 1));
      return variables;
    };
  }

  /** Opens up Spring's matcher of one segment. */
  static class Segments extends AntPathMatcher {
    static boolean match(String segment, String text, Map<String, String> variables) {
      return new Segments().getStringMatcher(segment).matchStrings(text, variables);
    }

    static void check(String segment) {
      try {
        Object matcher = new Segments().getStringMatcher(segment);
        var pattern = matcher.getClass().getDeclaredField("pattern");
        var names = matcher.getClass().getDeclaredField("variableNames");
        pattern.setAccessible(true);
        names.setAccessible(true);
        int groups = ((Pattern) pattern.get(matcher)).matcher("").groupCount();
        if (groups != ((List<?>) names.get(matcher)).size()) throw new IllegalArgumentException();
      } catch (ReflectiveOperationException error) {
        throw new IllegalStateException(error);
      }
    }
  }

  /**
   * Not Spring: a model of PathPattern for valid templates, which walks slashes and segments one by one.
   * It shares nothing with the dialect, and leaves each segment to the JDK or to Spring's own matcher.
   */
  static class SpringModel {
    final List<String> elements;
    /** A null is a slash. */
    final List<String> path = new ArrayList<>();
    final Map<String, String> variables = new LinkedHashMap<>();

    SpringModel(String template, String rawPath) {
      elements = split(template.replaceAll("/(?=\\*\\*(?:/|$)|\\{\\*)", "\0"));
      for (String piece : split(rawPath)) {
        String bare = piece.replaceAll(";.*", "").replace("+", "%2B");
        path.add(piece.equals("/") ? null : URLDecoder.decode(bare, StandardCharsets.UTF_8));
      }
    }

    static List<String> split(String text) {
      return Pattern.compile("/|\\\\/|(?:\\\\.|[^/\0])+").matcher(text).results().map(MatchResult::group).toList();
    }

    Map<String, String> match() {
      if (path.isEmpty() && !elements.isEmpty() && !takesSegments(elements.get(0))) return null;
      return matchFrom(0, 0) ? variables : null;
    }

    static boolean takesSegments(String element) {
      return element.equals("**") || element.startsWith("{*");
    }

    boolean matchFrom(int index, int at) {
      if (index == elements.size()) return at >= path.size();
      String element = elements.get(index);
      boolean isLast = index == elements.size() - 1;
      boolean atSlash = at < path.size() && path.get(at) == null;
      String text = at < path.size() && !atSlash ? path.get(at) : "";
      if (element.equals("/")) return atSlash && matchFrom(index + 1, at + 1);
      if (takesSegments(element)) {
        if (isLast) return text.isEmpty() && take(element, at, path.size());
        for (int end = 0; end < path.size(); end++) if (matchFrom(index + 1, end)) return take(element, 0, end);
        return false;
      }
      boolean fits;
      if (element.equals("*")) fits = !atSlash && (isLast || !text.isEmpty());
      else if (!element.contains("{") && !element.contains("*")) {
        fits = text.length() == element.length();
        for (int i = 0; fits && i < text.length(); i++) fits = element.charAt(i) == '?' || element.charAt(i) == text.charAt(i);
      } else if (element.matches("\\{[\\w-]+(?::(?:[^{}]|\\{[^{}]*\\})+)?\\}")) {
        String[] halves = element.substring(1, element.length() - 1).split(":", 2);
        fits = !text.isEmpty() && (halves.length == 1 || text.matches("(?s)" + halves[1]));
        variables.put(halves[0], text);
      } else fits = Segments.match(element, text, variables) && !(isLast && text.isEmpty() && element.contains("{"));
      return fits && matchFrom(index + 1, at + 1);
    }

    boolean take(String element, int from, int to) {
      StringBuilder value = new StringBuilder();
      for (int i = from; i < to; i++) value.append(path.get(i) == null ? "/" : path.get(i));
      if (!element.equals("**")) variables.put(element.substring(2, element.length() - 1), value.toString());
      return true;
    }
  }

  static String decode(String base64) {
    return new String(Base64.getDecoder().decode(base64), StandardCharsets.UTF_8);
  }

  static String json(Map<String, String> variables) {
    if (variables == null) return "null";
    return variables.entrySet().stream()
        .map(entry -> json(entry.getKey()) + ":" + json(entry.getValue()))
        .collect(Collectors.joining(",", "{", "}"));
  }

  static String json(String text) {
    return text.chars().mapToObj(unit -> String.format("\\u%04x", unit)).collect(Collectors.joining("", "\"", "\""));
  }
}
