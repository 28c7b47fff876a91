package shop;

import org.springframework.cloud.openfeign.FeignClient;
import org.springframework.web.bind.annotation.GetMapping;

@FeignClient("billing")
interface BillingClient {
  @GetMapping("/health")
  String health();
}
