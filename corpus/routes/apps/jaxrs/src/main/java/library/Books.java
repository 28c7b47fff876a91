package library;

import javax.ws.rs.*;

@Path("books")
public class Books {
  @GET
  public String all() { return "all"; }

  @GET @Path("new")
  public String recent() { return "recent"; }

  @GET @Path("{id: \\d+}")
  public String byId() { return "by id"; }

  @GET @Path("{title}")
  public String byTitle() { return "by title"; }

  @DELETE @Path("{id: \\d+}")
  public String remove() { return "remove"; }

  @GET @Path("{id}/cover") @Produces("image/png")
  public String png() { return "png"; }

  @GET @Path("{id}/cover") @Produces("image/svg+xml")
  public String svg() { return "svg"; }

  @GET @Path("loans/overdue") // conflict: /books/loans/overdue
  public String overdue() { return "overdue"; }
}
