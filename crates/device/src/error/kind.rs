use serde::{Deserialize, Serialize};

macro_rules! kinds {
    ($($(#[$doc:meta])* $name:ident = $code:literal,)*) => {
        /// The kinds of failure. In JSON, each has its name in snake case.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
        #[cfg_attr(feature = "ts", derive(ts_rs::TS))]
        #[serde(rename_all = "snake_case")]
        #[non_exhaustive]
        pub enum ErrorKind { $($(#[$doc])* $name = $code,)* }

        impl ErrorKind {
            /// Every kind that this version has.
            pub const ALL: &[Self] = &[$(Self::$name,)*];
        }
    };
}

kinds! {
    /// Something that has no kind of its own.
    Other = 1,
    /// The arguments are wrong.
    Usage = 2,
    /// A file can't be read or written, or is not text.
    BadFile = 10,
    /// The input is not a push.
    BadPush = 11,
    /// The input is not an enrollment link, or its address is wrong.
    BadLink = 12,
    /// The input is past a size limit.
    TooLarge = 13,
    /// The image has no readable QR code.
    NoQrCode = 14,
    /// The device would have no way to receive pushes.
    NoPushChannel = 15,
    /// A config or rules file has a mistake.
    BadConfig = 16,
    /// The file is not an export that Assent reads.
    UnknownFormat = 17,
    /// The file's password is missing or wrong.
    WrongFilePassword = 18,
    /// Some parts of an export are missing.
    MissingParts = 19,
    /// No account has this id or label.
    UnknownAccount = 20,
    /// Several accounts have this label.
    AmbiguousAccount = 21,
    /// The account can't do this, such as making codes when it has no secret for them.
    Unsupported = 22,
    /// The account is enrolled already.
    AlreadyEnrolled = 23,
    /// The server no longer knows this device.
    DeviceUnknown = 24,
    /// The ticket has expired or was used.
    TicketRefused = 25,
    /// The account's server demands a lock that this home does not have.
    LockRequired = 26,
    /// The request has expired.
    Expired = 30,
    /// The request was already answered.
    NoLongerOpen = 31,
    /// The answer may or may not have arrived.
    Unconfirmed = 32,
    /// A code must be typed or an option chosen, and it was not, or not rightly.
    WrongCode = 33,
    /// The binding message was mistyped three times, so the request was rejected.
    TooManyMisses = 34,
    /// The user denied the application's request.
    Denied = 35,
    /// The ID token is not valid.
    BadIdToken = 36,
    /// Some requests of a load run failed.
    LoadFailed = 37,
    /// The account approves only details that the server has confirmed, and the request has none.
    DetailsNotConfirmed = 38,
    /// The server refused the option that was chosen, so the request was rejected.
    WrongChoice = 39,
    /// The server can't be reached.
    Unreachable = 40,
    /// The server did not reply in time.
    TimedOut = 41,
    /// The server's certificate is not trusted.
    Tls = 42,
    /// The address is plain HTTP.
    Insecure = 43,
    /// The server answered with a redirect.
    Redirected = 44,
    /// The server is busy or failing.
    ServerBusy = 45,
    /// The server refused, for another reason.
    Refused = 46,
    /// The server's reply can't be used.
    BadReply = 47,
    /// The address to listen on can't be used.
    CantListen = 48,
    /// A receipt does not verify.
    BadReceipt = 49,
    /// The passphrase is needed.
    Locked = 50,
    /// The passphrase is wrong.
    WrongPassphrase = 51,
    /// The keyring is locked or out of reach.
    KeyringUnavailable = 52,
    /// The key that seals the home is gone.
    KeyLost = 53,
    /// The home is damaged.
    HomeDamaged = 54,
    /// The home can't be written.
    HomeUnwritable = 55,
    /// The disk is full.
    DiskFull = 56,
    /// Another process has held the home for too long.
    HomeBusy = 57,
    /// A newer version of Assent wrote the home.
    HomeTooNew = 58,
    /// The fingerprint, face or screen lock was not confirmed.
    NotVerified = 59,
    /// The token, TPM or other store of a key is not there, or failed.
    KeyStoreUnavailable = 60,
    /// The token's PIN is needed.
    PinNeeded = 61,
    /// The token refused the PIN.
    WrongPin = 62,
    /// The token's PIN is blocked.
    PinBlocked = 63,
    /// The store no longer has the account's key, or never had it.
    KeyGone = 64,
    /// The store has no room for a key.
    KeyStoreFull = 65,
}

impl ErrorKind {
    /// Whether giving a token's PIN would mend it.
    pub fn wants_pin(self) -> bool {
        matches!(self, Self::PinNeeded | Self::WrongPin)
    }
}
