package shop;

import org.springframework.web.bind.annotation.*;

@RestController
class ReviewController {
  @RequestMapping(value = "/reviews/{id}/flag", method = {RequestMethod.POST, RequestMethod.PUT})
  String flag(@PathVariable long id) { return "flag"; }

  @PutMapping("/reviews/bulk/{action}") // conflict: /reviews/bulk/flag
  String bulk(@PathVariable String action) { return "bulk"; }

  // These two would tie on /tags/top/top, which the third settles.
  @GetMapping("/tags/{tag}/top")
  String topOfTag(@PathVariable String tag) { return "top of tag"; }

  @GetMapping("/tags/top/{period}")
  String topTags(@PathVariable String period) { return "top tags"; }

  @GetMapping("/tags/top/top")
  String topOfTop() { return "top of top"; }

  @GetMapping("/health")
  String health() { return "shop"; }
}
