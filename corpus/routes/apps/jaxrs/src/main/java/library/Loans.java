package library;

import javax.ws.rs.*;

@Path("/books/loans")
public class Loans {
  @GET @Path("open")
  public String open() { return "open"; }
}
