import Foundation
import UserNotifications

/// The token that the servers push to. Only Rust can tell them another, and only while it runs unlocked.
/// Until it has, a notification asks the person to open the app.
struct Reliance: Codable {
  /// With none, no account needs one.
  let token: String?
  let warning: String

  static let notice = "new-token"

  func note() throws {
    try JSONEncoder().encode(self).write(to: Self.file(), options: .atomic)
    UNUserNotificationCenter.current().removeDeliveredNotifications(withIdentifiers: [Self.notice])
  }

  static func check(_ current: String) {
    guard let noted = try? JSONDecoder().decode(Self.self, from: Data(contentsOf: file())),
      let token = noted.token, token != current
    else { return }
    let content = UNMutableNotificationContent()
    content.body = noted.warning
    UNUserNotificationCenter.current().add(UNNotificationRequest(identifier: notice, content: content, trigger: nil))
  }

  private static func file() throws -> URL {
    return try unbackedFolder("reliance").appendingPathComponent("token.json")
  }
}
