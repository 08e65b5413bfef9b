@_exported import AppleRuntime

@preconcurrency @MainActor public class UIApplication: NSObject {
  public static var shared: UIApplication { fatalError() }
  nonisolated public static var didBecomeActiveNotification: Notification.Name { fatalError() }
  public func registerForRemoteNotifications() {}
}
