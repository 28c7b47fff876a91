package library;

import javax.ws.rs.*;

@Path("scans")
public class Scans {
  @PUT @Path("{path: .+}")
  public String upload() { return "upload"; }

  @GET @Path("{name}") // conflict: /scans/a
  public String download() { return "download"; }
}
