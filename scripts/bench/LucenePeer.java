import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.util.automaton.Automata;
import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.Operations;
import org.apache.lucene.util.automaton.TooComplexToDeterminizeException;

/**
 * Decides equivalence with Lucene's automata. Its own parser minimizes after each operator, which is several times
 * slower, so this one reads the prefix notation of lucene.ts. Each line of input is a batch of pairs. The answer has
 * a verdict and the nanoseconds for each.
 */
public class LucenePeer {
  private final String text;
  private int at;

  private LucenePeer(String text) {
    this.text = text;
  }

  public static void main(String[] args) throws Exception {
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in));
    for (String line; (line = in.readLine()) != null; ) {
      List<String> answers = new ArrayList<>();
      for (String pair : line.split(";")) {
        long start = System.nanoTime();
        Boolean same = new LucenePeer(pair).decide();
        long time = System.nanoTime() - start;
        answers.add("[" + same + "," + time + "]");
      }
      System.out.println(answers);
    }
  }

  private Boolean decide() {
    try {
      return Operations.sameLanguage(deterministic(), deterministic());
    } catch (TooComplexToDeterminizeException error) {
      return null;
    }
  }

  private Automaton deterministic() {
    return Operations.removeDeadStates(Operations.determinize(term(), Operations.DEFAULT_MAX_DETERMINIZED_STATES));
  }

  private Automaton term() {
    char operator = text.charAt(at++);
    int count = number();
    if (operator == 's') return set(count);
    if (operator == 'r') {
      int max = number() - 1;
      Automaton body = term();
      return max < 0 ? Operations.repeat(body, count) : Operations.repeat(body, count, max);
    }
    List<Automaton> items = new ArrayList<>();
    while (items.size() < count) items.add(term());
    if (count == 1) return items.get(0);
    if (operator == 'u') return Operations.union(items);
    return count == 0 ? Automata.makeEmptyString() : Operations.concatenate(items);
  }

  private Automaton set(int ranges) {
    Automaton set = new Automaton(2, ranges);
    int from = set.createState();
    int to = set.createState();
    set.setAccept(to, true);
    for (int i = 0; i < ranges; i++) set.addTransition(from, to, number(), number());
    set.finishState();
    return set;
  }

  private int number() {
    int value = 0;
    for (char digit; (digit = text.charAt(at++)) != ' '; ) value = 10 * value + digit - '0';
    return value;
  }
}
