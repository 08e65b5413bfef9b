package android.os;

/** Stands in for the one class that the Android SDK needs and that reads from a phone. */
public class Build {
  public static class VERSION {
    public static final String RELEASE = "16";
  }
}
