import Foundation
import UserNotifications

struct Kept: Encodable {
  let id: String
  let payload: String
}

/// The pushes that Rust has not stored yet, one in each file. Use it on the main queue.
enum PushQueue {
  private static let limit: Int = 200

  static func add(_ notification: UNNotification) throws {
    let payload = try JSONSerialization.data(withJSONObject: notification.request.content.userInfo)
    let id = "\(Int64(notification.date.timeIntervalSince1970 * 1000))-\(UUID().uuidString)"
    try payload.write(to: unbackedFolder("pushes").appendingPathComponent(id), options: .atomic)
    for file in try files().dropLast(limit) {
      try FileManager.default.removeItem(at: file)
    }
  }

  /// Oldest first.
  static func all() throws -> [Kept] {
    return try files().map { file in
      Kept(id: file.lastPathComponent, payload: String(decoding: try Data(contentsOf: file), as: UTF8.self))
    }
  }

  static func forget(_ ids: [String]) throws {
    for file in try files() where ids.contains(file.lastPathComponent) {
      try FileManager.default.removeItem(at: file)
    }
  }

  private static func files() throws -> [URL] {
    let all = try FileManager.default.contentsOfDirectory(at: unbackedFolder("pushes"), includingPropertiesForKeys: nil)
    return all.sorted { $0.lastPathComponent < $1.lastPathComponent }
  }
}
