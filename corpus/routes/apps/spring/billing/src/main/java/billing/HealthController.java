package billing;

import org.springframework.web.bind.annotation.*;

@RestController
class HealthController {
  @GetMapping("/health")
  String health() { return "billing"; }

  @GetMapping(value = "/health", headers = "X-Deep")
  String deepHealth() { return "billing and its database"; }
}
