import ObjectiveC
import UIKit

/// APNs tells only the app's delegate of its token. Tauri makes that class at run time, without these
/// two methods, so they are added to it. Call this before the app launches.
func hearOfTokens(came: @escaping (String) -> Void, failed: @escaping (String) -> Void) {
  guard let delegate = NSClassFromString("AppDelegate") else {
    failed("the app has no class AppDelegate")
    return
  }
  let registered: @convention(block) (AnyObject, UIApplication, Data) -> Void = { _, _, token in
    came(token.map { String(format: "%02x", $0) }.joined())
  }
  let refused: @convention(block) (AnyObject, UIApplication, NSError) -> Void = { _, _, error in
    failed(error.localizedDescription)
  }
  let methods: [(String, IMP)] = [
    ("application:didRegisterForRemoteNotificationsWithDeviceToken:", imp_implementationWithBlock(registered)),
    ("application:didFailToRegisterForRemoteNotificationsWithError:", imp_implementationWithBlock(refused)),
  ]
  for (name, method) in methods {
    if !class_addMethod(delegate, NSSelectorFromString(name), method, "v@:@@") {
      failed("another plugin has taken " + name)
    }
  }
}
