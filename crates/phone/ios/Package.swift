// swift-tools-version:5.5

import PackageDescription

// Tauri links the product that has the crate's name.
let name = "assent-phone"

let package = Package(
  name: name,
  platforms: [.macOS(.v10_13), .iOS(.v15)],
  products: [.library(name: name, type: .static, targets: [name])],
  dependencies: [.package(name: "Tauri", path: "../.tauri/tauri-api")],
  targets: [.target(name: name, dependencies: [.byName(name: "Tauri")], path: "Sources")]
)
