import com.auth0.client.auth.AuthAPI;
import com.auth0.client.mgmt.ManagementApi;
import com.auth0.client.mgmt.guardian.types.CreateGuardianEnrollmentTicketRequestContent;
import com.auth0.client.mgmt.types.CreateUserRequestContent;
import com.auth0.client.mgmt.types.ListUsersByEmailRequestParameters;
import com.auth0.exception.APIException;
import com.auth0.json.auth.BackChannelAuthorizeResponse;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.Map;

/** A user's whole life, with auth0-java. It prints a ticket's page, and goes on at the next line of input. */
class Management {
  public static void main(String[] arguments) throws Exception {
    String domain = System.getenv("AUTH0_DOMAIN");
    String id = System.getenv("AUTH0_CLIENT_ID");
    String secret = System.getenv("AUTH0_CLIENT_SECRET");
    var manage = ManagementApi.builder().domain(domain).clientCredentials(id, secret).build();
    var auth = AuthAPI.newBuilder(domain, id, secret).build();

    String email = "new@example.com";
    var details = CreateUserRequestContent.builder().connection("Username-Password-Authentication");
    manage.users().create(details.email(email).password("p").build());
    var search = ListUsersByEmailRequestParameters.builder().email(email).build();
    String user = manage.users().listUsersByEmail(search).get(0).getUserId().orElseThrow();
    Map<String, Object> hint = Map.of("format", "iss_sub", "iss", "https://" + domain + "/", "sub", user);
    String refusal = "";
    try {
      auth.authorizeBackChannel("openid", "Hello", hint).execute();
    } catch (APIException error) {
      refusal = error.getDescription();
    }
    var wanted = CreateGuardianEnrollmentTicketRequestContent.builder().userId(user).build();
    System.out.println(manage.guardian().enrollments().createTicket(wanted).getTicketUrl().orElseThrow());
    System.in.read();

    String device = manage.users().enrollments().get(user).get(0).getId().orElseThrow();
    String token = idToken(auth, auth.authorizeBackChannel("openid", "Hello", hint).execute().getBody());
    manage.users().delete(user);
    var result = Map.of("user_id", user, "refusal", refusal, "device", device, "id_token", token);
    System.out.println(new ObjectMapper().writeValueAsString(result));
    System.exit(0);
  }

  private static String idToken(AuthAPI auth, BackChannelAuthorizeResponse asked) throws Exception {
    while (true) {
      Thread.sleep(asked.getInterval() * 1000L);
      try {
        var poll = auth.getBackChannelLoginStatus(asked.getAuthReqId(), "urn:openid:params:grant-type:ciba");
        return poll.execute().getBody().getIdToken();
      } catch (APIException error) {
        if (!error.getError().equals("authorization_pending")) throw error;
      }
    }
  }
}
