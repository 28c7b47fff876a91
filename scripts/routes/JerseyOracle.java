import com.sun.jersey.api.core.DefaultResourceConfig;
import com.sun.jersey.core.header.InBoundHeaders;
import com.sun.jersey.spi.container.ContainerRequest;
import com.sun.jersey.spi.container.ContainerResponse;
import com.sun.jersey.spi.container.ContainerResponseWriter;
import com.sun.jersey.spi.container.WebApplication;
import com.sun.jersey.spi.container.WebApplicationFactory;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.logging.LogManager;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/**
 * Runs JAX-RS applications on Jersey, in memory. A line has a word, a folder of sources, and requests such as
 * "GET /a", all but the first in Base64. Its answer has each body or status, or is null if Jersey does not start.
 */
public class JerseyOracle {
  public static void main(String[] arguments) throws Exception {
    LogManager.getLogManager().reset();
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in));
    for (String line; (line = input.readLine()) != null; ) {
      List<String> texts = Arrays.stream(line.split("\t")).skip(1).map(text -> new String(Base64.getDecoder().decode(text))).toList();
      WebApplication application = start(Path.of(texts.get(0)));
      List<String> answers = new ArrayList<>();
      if (application != null) for (String request : texts.subList(1, texts.size())) answers.add(send(application, request));
      System.out.println(application == null ? "null" : answers.stream().collect(Collectors.joining("\",\"", "[\"", "\"]")));
    }
  }

  /** The classes are compiled into the same folder. */
  static WebApplication start(Path folder) throws Exception {
    List<String> command = new ArrayList<>(List.of("-proc:none", "-d", folder.toString()));
    for (Path source : filesIn(folder, ".java")) command.add(source.toString());
    if (ToolProvider.getSystemJavaCompiler().run(null, null, null, command.toArray(String[]::new)) != 0) {
      throw new IllegalStateException("The application does not compile.");
    }
    ClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()});
    Set<Class<?>> classes = new HashSet<>();
    for (Path file : filesIn(folder, ".class")) {
      classes.add(loader.loadClass(folder.relativize(file).toString().replace(".class", "").replace('/', '.')));
    }
    DefaultResourceConfig config = new DefaultResourceConfig(classes);
    config.getFeatures().put("com.sun.jersey.config.feature.DisableWADL", true);
    WebApplication application = WebApplicationFactory.createWebApplication();
    try {
      application.initiate(config);
      return application;
    } catch (com.sun.jersey.spi.inject.Errors.ErrorMessagesException rejected) {
      return null;
    }
  }

  static List<Path> filesIn(Path folder, String ending) throws Exception {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.toString().endsWith(ending)).toList();
    }
  }

  static String send(WebApplication application, String request) throws Exception {
    String[] words = request.split(" ");
    // Only the text of these URIs is used: nothing is sent anywhere.
    URI base = URI.create("http://application.invalid/");
    URI uri = URI.create("http://application.invalid" + words[1]);
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    int[] status = {0};
    application.handleRequest(
        new ContainerRequest(application, words[0], base, uri, new InBoundHeaders(), InputStream.nullInputStream()),
        new ContainerResponseWriter() {
          public OutputStream writeStatusAndHeaders(long length, ContainerResponse response) {
            status[0] = response.getStatus();
            return body;
          }

          public void finish() {}
        });
    return status[0] == 200 ? body.toString() : "" + status[0];
  }
}
