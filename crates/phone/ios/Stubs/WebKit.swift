@_exported import Foundation

public class WKWebView: NSObject {}
