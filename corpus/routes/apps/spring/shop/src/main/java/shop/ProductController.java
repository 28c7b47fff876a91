package shop;

import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.*;

@RestController
@RequestMapping(Paths.PRODUCTS)
class ProductController {
  @GetMapping
  String all() { return "all"; }

  @GetMapping(params = "q")
  String search(@RequestParam String q) { return "search"; }

  @GetMapping("/featured")
  String featured() { return "featured"; }

  @GetMapping("/{id:\\d+}")
  String byId(@PathVariable long id) { return "by id"; }

  @GetMapping("/{slug}") // conflict: /api/products/0
  String bySlug(@PathVariable String slug) { return "by slug"; }

  @DeleteMapping("/{id}")
  String remove(@PathVariable long id) { return "remove"; }

  @GetMapping(path = "/{id}/sheet", produces = MediaType.APPLICATION_PDF_VALUE)
  String pdf(@PathVariable long id) { return "pdf"; }

  @GetMapping(path = "/{id}/sheet", produces = "text/csv")
  String csv(@PathVariable long id) { return "csv"; }

  @RequestMapping("/**")
  String missing() { return "missing"; }
}
