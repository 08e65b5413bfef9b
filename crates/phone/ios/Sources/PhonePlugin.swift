import Tauri
import UIKit
import UserNotifications

struct ForgetArguments: Decodable {
  let ids: [String]
}

struct NameArguments: Decodable {
  let name: String
}

struct SecretArguments: Decodable {
  let name: String
  let secret: String
  let guarded: Bool
}

struct Collected: Encodable {
  let pushes: [Kept]
  let tapped: Bool
  let permission: String
  let service: String
  let token: String?
  let problem: String?
}

struct Home: Encodable {
  let path: String
}

struct Added: Encodable {
  let authorities: [String]
}

struct Found: Encodable {
  let secret: String?
}

/// Rust's commands. `src/wire.rs` describes them. Its state belongs to the main queue.
class PhonePlugin: Plugin, UNUserNotificationCenterDelegate {
  private let center: UNUserNotificationCenter = UNUserNotificationCenter.current()
  private var token: String?
  private var problem: String?
  private var tapped: Bool = false

  /// Tauri makes its plugins before the app launches, which is in time for a start from a tap.
  override init() {
    super.init()
    center.delegate = self
    // It has no actions, so nothing can be approved from a notification.
    let guardian = UNNotificationCategory(
      identifier: "com.auth0.notification.authentication", actions: [], intentIdentifiers: [], options: [])
    center.setNotificationCategories([guardian])
    hearOfTokens(
      came: { token in
        self.token = token
        Reliance.check(token)
        self.changed()
      },
      failed: { problem in
        self.problem = problem
        self.changed()
      })
    NotificationCenter.default.addObserver(
      self, selector: #selector(cameToFront), name: UIApplication.didBecomeActiveNotification, object: nil)
  }

  func userNotificationCenter(
    _ center: UNUserNotificationCenter, willPresent notification: UNNotification,
    withCompletionHandler completionHandler: @escaping (UNNotificationPresentationOptions) -> Void
  ) {
    DispatchQueue.main.async {
      // One that can't be kept is shown instead, so that it is not lost.
      completionHandler(self.keep(notification) ? [] : [.banner, .list, .sound])
      self.changed()
    }
  }

  func userNotificationCenter(
    _ center: UNUserNotificationCenter, didReceive response: UNNotificationResponse,
    withCompletionHandler completionHandler: @escaping () -> Void
  ) {
    DispatchQueue.main.async {
      self.tapped = self.keep(response.notification)
      self.changed()
      completionHandler()
    }
  }

  @objc func collect(_ invoke: Invoke) {
    center.getNotificationSettings { settings in
      self.reply(invoke) {
        let collected = Collected(
          pushes: try PushQueue.all(), tapped: self.tapped, permission: permission(settings), service: "apns",
          token: self.token, problem: self.problem)
        self.tapped = false
        invoke.resolve(collected)
      }
    }
  }

  @objc func forget(_ invoke: Invoke) {
    reply(invoke) {
      try PushQueue.forget(invoke.parseArgs(ForgetArguments.self).ids)
      invoke.resolve()
    }
  }

  @objc func askToNotify(_ invoke: Invoke) {
    center.requestAuthorization(options: [.alert, .sound]) { _, _ in invoke.resolve() }
  }

  @objc func rely(_ invoke: Invoke) {
    reply(invoke) {
      try invoke.parseArgs(Reliance.self).note()
      // The token may have changed again while the servers were being told.
      if let token = self.token {
        Reliance.check(token)
      }
      invoke.resolve()
    }
  }

  /// Here the system's own verifier is in use, and knows them.
  @objc func listAuthorities(_ invoke: Invoke) {
    invoke.resolve(Added(authorities: []))
  }

  /// Rust waits for this one on the main thread, so it must not go there.
  @objc func findHome(_ invoke: Invoke) throws {
    invoke.resolve(Home(path: try unbackedFolder("home").path))
  }

  @objc func getSecret(_ invoke: Invoke) throws {
    invoke.resolve(Found(secret: try Keychain.read(invoke.parseArgs(NameArguments.self).name)))
  }

  @objc func setSecret(_ invoke: Invoke) throws {
    let arguments = try invoke.parseArgs(SecretArguments.self)
    try Keychain.write(arguments.name, secret: arguments.secret, guarded: arguments.guarded)
    invoke.resolve()
  }

  @objc func deleteSecret(_ invoke: Invoke) throws {
    try Keychain.delete(invoke.parseArgs(NameArguments.self).name)
    invoke.resolve()
  }

  /// iOS shows a push itself while the app is away. Those that are still on show are taken from there.
  @objc private func cameToFront() {
    UIApplication.shared.registerForRemoteNotifications()
    center.getDeliveredNotifications { delivered in
      DispatchQueue.main.async {
        let kept = delivered.filter { self.keep($0) }
        self.center.removeDeliveredNotifications(withIdentifiers: kept.map { $0.request.identifier })
        self.changed()
      }
    }
  }

  /// Whether it was a push, and is in the queue now.
  private func keep(_ notification: UNNotification) -> Bool {
    if notification.request.identifier == Reliance.notice {
      return false
    }
    do {
      try PushQueue.add(notification)
      return true
    } catch {
      return false
    }
  }

  private func changed() {
    trigger("changed", data: JSObject())
  }

  private func reply(_ invoke: Invoke, work: @escaping () throws -> Void) {
    DispatchQueue.main.async {
      do {
        try work()
      } catch {
        invoke.reject(error.localizedDescription)
      }
    }
  }
}

private func permission(_ settings: UNNotificationSettings) -> String {
  switch settings.authorizationStatus {
  case .notDetermined:
    return "prompt"
  case .denied:
    return "denied"
  default:
    return "granted"
  }
}

@_cdecl("init_plugin_assent_phone")
public func initPlugin() -> Plugin {
  return PhonePlugin()
}
