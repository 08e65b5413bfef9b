// These files declare what the plugin uses of Apple's frameworks, so that Linux can type-check it.
// They are not Apple's headers, and show only that the plugin agrees with them.
@_exported import Foundation

public struct Selector {}
public typealias IMP = OpaquePointer

public func selector<Method>(_ method: Method) -> Selector { fatalError() }
public func NSSelectorFromString(_ name: String) -> Selector { fatalError() }
public func imp_implementationWithBlock(_ block: Any) -> IMP { fatalError() }
public func class_addMethod(_ target: AnyClass?, _ name: Selector, _ code: IMP, _ types: UnsafePointer<CChar>?) -> Bool
{
  fatalError()
}

extension NotificationCenter {
  public func addObserver(_ observer: Any, selector: Selector, name: Notification.Name?, object: Any?) {}
}
