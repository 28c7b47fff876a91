# The first rule that matches wins.
rules:
  - regex: 'bot|crawler'
    regex_flag: i
  - regex: Googlebot/\d+
  - pattern: 'café€|thé'
  - pattern: "thé|café€"
  - match: ^a$b
