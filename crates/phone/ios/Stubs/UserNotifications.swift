@_exported import Foundation

public protocol UNUserNotificationCenterDelegate: NSObjectProtocol {
  func userNotificationCenter(
    _ center: UNUserNotificationCenter, willPresent notification: UNNotification,
    withCompletionHandler completionHandler: @escaping (UNNotificationPresentationOptions) -> Void)
  func userNotificationCenter(
    _ center: UNUserNotificationCenter, didReceive response: UNNotificationResponse,
    withCompletionHandler completionHandler: @escaping () -> Void)
}

public class UNUserNotificationCenter: NSObject {
  public static func current() -> UNUserNotificationCenter { fatalError() }
  public weak var delegate: UNUserNotificationCenterDelegate?
  public func add(_ request: UNNotificationRequest, withCompletionHandler: ((Error?) -> Void)? = nil) {}
  public func getDeliveredNotifications(completionHandler: @escaping ([UNNotification]) -> Void) {}
  public func getNotificationSettings(completionHandler: @escaping (UNNotificationSettings) -> Void) {}
  public func removeDeliveredNotifications(withIdentifiers: [String]) {}
  public func requestAuthorization(options: UNAuthorizationOptions, completionHandler: @escaping (Bool, Error?) -> Void)
  {}
  public func setNotificationCategories(_ categories: Set<UNNotificationCategory>) {}
}

public struct UNAuthorizationOptions: OptionSet {
  public let rawValue: UInt
  public init(rawValue: UInt) { self.rawValue = rawValue }
  public static let alert = Self(rawValue: 1)
  public static let sound = Self(rawValue: 2)
}

public struct UNNotificationPresentationOptions: OptionSet {
  public let rawValue: UInt
  public init(rawValue: UInt) { self.rawValue = rawValue }
  public static let banner = Self(rawValue: 1)
  public static let list = Self(rawValue: 2)
  public static let sound = Self(rawValue: 4)
}

public struct UNNotificationCategoryOptions: OptionSet {
  public let rawValue: UInt
  public init(rawValue: UInt) { self.rawValue = rawValue }
}

public enum UNAuthorizationStatus {
  case notDetermined, denied, authorized, provisional, ephemeral
}

public class UNNotificationSettings: NSObject {
  public var authorizationStatus: UNAuthorizationStatus { fatalError() }
}

public class UNNotificationAction: NSObject {}
public class UNNotificationTrigger: NSObject {}

public class UNNotificationCategory: NSObject {
  public init(
    identifier: String, actions: [UNNotificationAction], intentIdentifiers: [String],
    options: UNNotificationCategoryOptions
  ) {}
}

public class UNNotificationContent: NSObject {
  public var userInfo: [AnyHashable: Any] { fatalError() }
}

public class UNMutableNotificationContent: UNNotificationContent {
  public override init() {}
  public var body = ""
}

public class UNNotificationRequest: NSObject {
  public init(identifier: String, content: UNNotificationContent, trigger: UNNotificationTrigger?) {}
  public var content: UNNotificationContent { fatalError() }
  public var identifier: String { fatalError() }
}

public class UNNotification: NSObject {
  public var date: Date { fatalError() }
  public var request: UNNotificationRequest { fatalError() }
}

public class UNNotificationResponse: NSObject {
  public var notification: UNNotification { fatalError() }
}
