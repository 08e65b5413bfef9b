// Makes the calls that tests/sdk/support/driver.js asks for. That file has the protocol.
import Assent
import Foundation

let turn = NSCondition()
var replies: [String: [String]] = [:]
var approver: Approver!

func say(_ fields: [String: Any?]) {
  let line = try! JSONSerialization.data(withJSONObject: fields.compactMapValues { $0 })
  turn.withLock { FileHandle.standardOutput.write(line + [10]) }
}

/// The test is the keyring and the signer.
@discardableResult
func host(_ question: String...) throws -> String? {
  let id = UUID().uuidString
  say(["id": id, "question": question])
  return try turn.withLock {
    while replies[id] == nil { turn.wait() }
    if replies[id]![0] == "throws" { throw CocoaError(.featureUnsupported) }
    return replies[id]!.dropFirst().first
  }
}

final class HostKeyring: Keyring {
  func read(name: String) throws -> String? { try host("read", name) }
  func write(name: String, secret: String, guarded: Bool) throws { try host("write", name, secret) }
  func delete(name: String) throws { try host("delete", name) }
  func guarding() -> KeyringGuard { .unguarded }
}

final class HostSigner: Signer {
  func generate(name: String) throws { try host("generate", name) }
  func publicKey(name: String) throws -> Data? { try host("publicKey", name).flatMap { Data(base64Encoded: $0) } }
  func delete(name: String) throws { try host("destroy", name) }
  func sign(name: String, message: Data) throws -> Data? {
    try host("sign", name, message.base64EncodedString()).flatMap { Data(base64Encoded: $0) }
  }
}

func plain(_ request: Request) -> [String: Any] {
  [
    "id": request.id,
    "text": ([request.review.title] + request.review.lines.map(\.printed)).joined(separator: "\n"),
    "options": request.review.options,
    "actions": request.actions.map { "\($0.action)".lowercased() },
    "needs": request.needs.map { "\($0.need)" },
    "notice": request.notice ?? "",
  ]
}

func plain(_ now: Snapshot) -> [String: Any] {
  [
    "stage": "\(now.stage)",
    "accounts": now.accounts.map(\.id),
    "trash": now.trash.map(\.id),
    "requests": now.requests.map(plain),
    "recoveryCodes": now.recoveryCodes.map { $0.code.reveal() },
    "printed": printed(now),
  ]
}

func printed(_ value: Any) -> String {
  var text = "\(value) \(String(reflecting: value))"
  dump(value, to: &text)
  return text
}

func userInfo(_ text: String) throws -> [AnyHashable: Any] {
  try JSONSerialization.jsonObject(with: Data(text.utf8)) as! [String: Any]
}

func call(_ verb: String, _ given: [String]) async throws -> Any? {
  let optional = { (index: Int) in given.dropFirst(index).first.flatMap { $0.isEmpty ? nil : $0 } }
  switch verb {
  case "open":
    let (signer, languages) = (optional(1).map { _ in HostSigner() }, Array(given.dropFirst(2)))
    approver = try Approver(home: given[0], keyring: HostKeyring(), signer: signer, languages: languages)
    return try await approver.snapshots.first { $0.stage != .loading }.map(plain)
  case "snapshot": return plain(try approver.snapshot())
  case "nextRequest": return try await approver.snapshots.first { !$0.requests.isEmpty }.map { plain($0.requests[0]) }
  case "watchToTheEnd": for try await _ in approver.snapshots {}
  case "isOurs": return isAssentPush(userInfo: try userInfo(given[0]))
  case "setPushToken": try await approver.setPushToken(Data(given[0].utf8))
  case "enroll": return try await approver.enroll(link: given[0]).id
  case "checkCode": return try approver.snapshot().accounts[0].checkCode
  case "adopt":
    let key = optional(2).map { AdoptedKey.exported(key: Secret($0)) } ?? optional(3).map(AdoptedKey.inSigner)
    return try await approver.adopt(record: given[0], domain: given[1], key: key, identifier: optional(4)).id
  case "receive": return try await approver.receive(userInfo: userInfo(given[0])).map(plain)
  case "approve": return try await approver.approve(requestId: given[0], code: optional(1), choice: optional(2)).text
  case "reject": return try await approver.reject(requestId: given[0], reason: .notMe).text
  case "history": return try await approver.history().map { "\($0.verdict)" }
  case "code":
    let code = try await approver.code(accountId: given[0])
    return [code.code.reveal(), printed(code)]
  case "rename": return try await approver.rename(accountId: given[0], deviceName: given[1]).deviceName
  case "unenroll": try await approver.unenroll(accountId: given[0])
  case "restore": try await approver.restore(accountId: given[0])
  case "deleteForGood": try await approver.deleteForGood(accountId: given[0])
  case "setPassphrase":
    let lock = Lock.passphrase(passphrase: Secret(given[0]))
    try await approver.setLock(lock: lock)
    return printed(lock)
  case "lock": try await approver.lock()
  case "unlock": try await approver.unlock(passphrase: given[0])
  case "erase": try await approver.erase()
  case "pause": try await approver.pause()
  case "resume": try await approver.resume()
  case "shutDown": try await approver.shutDown()
  default: fatalError(verb)
  }
  return nil
}

func run(_ id: String, _ verb: String, _ given: [String]) async {
  do {
    say(["id": id, "value": try await call(verb, given)])
  } catch let error as AssentError {
    let (name, failure) = (Mirror(reflecting: error).children.first?.label, error.failure)
    say(["id": id, "error": name, "kind": failure.kind, "text": error.localizedDescription, "outcome": failure.outcome])
  } catch {
    say(["id": id, "error": error is CancellationError ? "Cancelled" : "\(error)"])
  }
}

var tasks: [String: Task<Void, Never>] = [:]
while let line = readLine() {
  let words = try JSONDecoder().decode([String].self, from: Data(line.utf8))
  switch words[1] {
  case "gives", "throws":
    turn.withLock { replies[words[0]] = Array(words.dropFirst()) }
    turn.broadcast()
  case "cancel": tasks[words[0]]?.cancel()
  default: tasks[words[0]] = Task.detached { await run(words[0], words[1], Array(words.dropFirst(2))) }
  }
}
