import jakarta.validation.constraints.Pattern;

class Account {
  static final String NAME = "[a-zé€]+";

  @Pattern(regexp = "^" + NAME + "\\s" + NAME + "$")
  String owner;

  static final java.util.regex.Pattern UNIT = java.util.regex.Pattern.compile("""
      \\d+ (?: ms | s | ms )
      """, java.util.regex.Pattern.COMMENTS);
}
