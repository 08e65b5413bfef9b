import android.net.Uri;
import com.auth0.android.guardian.sdk.CurrentDevice;
import com.auth0.android.guardian.sdk.Guardian;
import com.google.gson.Gson;
import com.google.gson.reflect.TypeToken;
import java.security.KeyPairGenerator;
import java.util.Map;
import java.util.Scanner;

/** A device on Auth0's Android SDK. It enrolls, approves one push, rejects the next, and removes itself. */
class Phone {
  public static void main(String[] arguments) throws Exception {
    var guardian = new Guardian.Builder().url(Uri.parse(arguments[0])).build();
    var keys = KeyPairGenerator.getInstance("RSA");
    keys.initialize(2048);
    var device = new CurrentDevice("token", "Phone", "identifier");
    var enrollment = guardian.enroll(arguments[1], device, keys.generateKeyPair()).execute();
    var json = new Gson();
    System.out.println(json.toJson(Map.of("code", Guardian.getOTPCode(enrollment))));

    var input = new Scanner(System.in);
    for (boolean approves : new boolean[] {true, false}) {
      var push = Guardian.parseNotification(json.fromJson(input.nextLine(), new TypeToken<Map<String, String>>() {}));
      var asked = guardian.fetchConsent(push, enrollment).execute().getRequestedDetails();
      (approves ? guardian.allow(push, enrollment) : guardian.reject(push, enrollment, "hack")).execute();
      System.out.println(json.toJson(Map.of("message", asked.getBindingMessage(), "place", push.getLocation())));
    }
    guardian.delete(enrollment).execute();
    System.exit(0);
  }
}
