package shop;

final class Paths {
  static final String API = "/api";
  static final String PRODUCTS = API + "/products";
}
