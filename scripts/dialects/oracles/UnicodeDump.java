import java.lang.Character.UnicodeBlock;
import java.lang.Character.UnicodeScript;
import java.lang.reflect.Field;
import java.util.*;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Prints the JDK's Unicode tables as tab-separated rows, for ../engine-tables.ts.
 * Each argument is a one-character pattern whose set is printed too.
 */
public class UnicodeDump {
  static final int END = Character.MAX_CODE_POINT + 1;
  static final StringBuilder out = new StringBuilder();

  public static void main(String[] patterns) throws Exception {
    for (String pattern : patterns) {
      Matcher matcher = Pattern.compile(pattern).matcher("");
      row("pattern", pattern, bounds(c -> matcher.reset(Character.toString(c)).matches()));
    }

    Map<String, Object> scripts = privateMap(UnicodeScript.class, "aliases");
    for (UnicodeScript script : UnicodeScript.values()) scripts.put(script.name(), script);
    partition("script", scripts, UnicodeScript::of);
    partition("block", privateMap(UnicodeBlock.class, "map"), UnicodeBlock::of);

    boolean later = Runtime.version().feature() > 17;
    String internals = later ? "jdk.internal.util.regex." : "java.util.regex.";
    var graphemeType = Class.forName(internals + "Grapheme").getDeclaredMethod("getType", int.class);
    graphemeType.setAccessible(true);
    Object[] types = new Object[END];
    for (int c = 0; c < END; c++) types[c] = graphemeType.invoke(null, c);
    Map<String, Object> typeNames = new TreeMap<>();
    for (Field field : graphemeType.getDeclaringClass().getDeclaredFields()) {
      field.setAccessible(true);
      boolean isType = field.getType() == int.class && !field.getName().matches(".*(_TYPE|_BASE|COUNT)");
      if (isType) typeNames.put(field.getName(), field.get(null));
    }
    partition("grapheme", typeNames, c -> types[c]);
    if (later) {
      for (String[] type : new String[][] {{"CONSONANT", "isConsonant"}, {"LINKER", "isLinker"}, {"CONJUNCT_EXTEND", "isExtend"}}) {
        var test = Class.forName(internals + "IndicConjunctBreak").getDeclaredMethod(type[1], int.class);
        test.setAccessible(true);
        boolean[] holds = new boolean[END];
        for (int c = 0; c < END; c++) holds[c] = (boolean) test.invoke(null, c);
        row("grapheme", type[0], bounds(c -> holds[c]));
      }
    }

    for (int c = 0; c < END; c++) {
      if (Character.toUpperCase(c) != c) row("upper", c, Character.toUpperCase(c));
      if (Character.toLowerCase(c) != c) row("lower", c, Character.toLowerCase(c));
      String name = Character.getName(c);
      if (name == null) continue;
      String block = String.valueOf(UnicodeBlock.of(c)).replace('_', ' ');
      if (name.equals(block + " " + Integer.toHexString(c).toUpperCase(Locale.ROOT))) row("numbered", c, block);
      else if (Character.codePointOf(name) == c) row("name", c, name);
    }
    System.out.print(out);
  }

  @SuppressWarnings("unchecked")
  static Map<String, Object> privateMap(Class<?> owner, String name) throws Exception {
    Field field = owner.getDeclaredField(name);
    field.setAccessible(true);
    return new TreeMap<>((Map<String, Object>) field.get(null));
  }

  static void partition(String table, Map<String, Object> valuesByName, IntFunction<Object> valueOf) {
    Map<Object, StringJoiner> bounds = new HashMap<>();
    Object previous = null;
    for (int c = 0; c <= END; c++) {
      Object value = c < END ? valueOf.apply(c) : null;
      if (Objects.equals(value, previous)) continue;
      for (Object edge : Arrays.asList(previous, value)) {
        bounds.computeIfAbsent(edge, key -> new StringJoiner(",")).add("" + c);
      }
      previous = value;
    }
    valuesByName.forEach((name, value) -> row(table, name, bounds.getOrDefault(value, new StringJoiner(","))));
  }

  static StringJoiner bounds(IntPredicate has) {
    StringJoiner bounds = new StringJoiner(",");
    boolean inside = false;
    for (int c = 0; c <= END; c++) {
      if ((c < END && has.test(c)) == inside) continue;
      inside = !inside;
      bounds.add("" + c);
    }
    return bounds;
  }

  static void row(String table, Object key, Object value) {
    out.append(table).append('\t').append(key).append('\t').append(value).append('\n');
  }
}
