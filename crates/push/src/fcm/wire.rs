//! The protobuf messages, with only the fields that Assent uses. Chromium's `google_apis/gcm/protocol`
//! defines them. They are proto2, so a required field is sent even when it is zero.

use prost::Message;

pub(super) const VERSION: u8 = 41;
pub(super) const PING: u8 = 0;
pub(super) const PING_ACK: u8 = 1;
pub(super) const LOGIN: u8 = 2;
pub(super) const LOGIN_REPLY: u8 = 3;
pub(super) const CLOSE: u8 = 4;
pub(super) const IQ: u8 = 7;
pub(super) const DATA: u8 = 8;
pub(super) const STREAM_ERROR: u8 = 10;

pub(super) const CHROME_VERSION: &str = "120.0.6099.0";

#[derive(Message)]
pub(super) struct CheckIn {
    #[prost(int64, optional, tag = "2")]
    pub(super) id: Option<i64>,
    #[prost(message, required, tag = "4")]
    pub(super) device: Device,
    #[prost(fixed64, optional, tag = "13")]
    pub(super) security_token: Option<u64>,
    #[prost(int32, required, tag = "14")]
    pub(super) version: i32,
    #[prost(int32, required, tag = "22")]
    pub(super) user_serial_number: i32,
}

#[derive(Message)]
pub(super) struct Device {
    #[prost(int32, required, tag = "12")]
    pub(super) kind: i32,
    #[prost(message, required, tag = "13")]
    pub(super) build: Build,
}

#[derive(Message)]
pub(super) struct Build {
    #[prost(int32, required, tag = "1")]
    pub(super) platform: i32,
    #[prost(string, required, tag = "2")]
    pub(super) version: String,
    #[prost(int32, required, tag = "3")]
    pub(super) channel: i32,
}

#[derive(Message)]
pub(super) struct CheckedIn {
    #[prost(fixed64, tag = "7")]
    pub(super) android_id: u64,
    #[prost(fixed64, tag = "8")]
    pub(super) security_token: u64,
}

/// A ping, and its ack.
#[derive(Message)]
pub(super) struct Ping {
    #[prost(int32, required, tag = "2")]
    pub(super) last_stream_id_received: i32,
}

#[derive(Message)]
pub(super) struct Login {
    #[prost(string, required, tag = "1")]
    pub(super) id: String,
    #[prost(string, required, tag = "2")]
    pub(super) domain: String,
    #[prost(string, required, tag = "3")]
    pub(super) user: String,
    #[prost(string, required, tag = "4")]
    pub(super) resource: String,
    #[prost(string, required, tag = "5")]
    pub(super) auth_token: String,
    #[prost(string, required, tag = "6")]
    pub(super) device_id: String,
    #[prost(message, repeated, tag = "8")]
    pub(super) settings: Vec<Pair>,
    #[prost(string, repeated, tag = "10")]
    pub(super) received_persistent_ids: Vec<String>,
    #[prost(bool, required, tag = "14")]
    pub(super) use_rmq2: bool,
    #[prost(int32, required, tag = "16")]
    pub(super) auth_service: i32,
    #[prost(int32, required, tag = "17")]
    pub(super) network_type: i32,
}

#[derive(Message)]
pub(super) struct Pair {
    #[prost(string, required, tag = "1")]
    pub(super) name: String,
    #[prost(string, required, tag = "2")]
    pub(super) value: String,
}

#[derive(Message)]
pub(super) struct LoginReply {
    #[prost(message, optional, tag = "3")]
    pub(super) error: Option<LoginError>,
    #[prost(message, optional, tag = "7")]
    pub(super) heartbeat: Option<Heartbeat>,
}

#[derive(Message)]
pub(super) struct LoginError {
    #[prost(int32, tag = "1")]
    pub(super) code: i32,
}

#[derive(Message)]
pub(super) struct Heartbeat {
    #[prost(int32, tag = "3")]
    pub(super) interval_ms: i32,
}

#[derive(Message)]
pub(super) struct Iq {
    #[prost(int32, required, tag = "2")]
    pub(super) kind: i32,
    #[prost(string, required, tag = "3")]
    pub(super) id: String,
    #[prost(message, required, tag = "7")]
    pub(super) extension: AckExtension,
}

/// On the wire `data` is bytes, which is how a nested message is written too.
#[derive(Message)]
pub(super) struct AckExtension {
    #[prost(int32, required, tag = "1")]
    pub(super) id: i32,
    #[prost(message, required, tag = "2")]
    pub(super) data: Acked,
}

#[derive(Message)]
pub(super) struct Acked {
    #[prost(string, required, tag = "1")]
    pub(super) persistent_id: String,
}

#[derive(Message)]
pub(super) struct Data {
    #[prost(message, repeated, tag = "7")]
    pub(super) app_data: Vec<Pair>,
    #[prost(string, tag = "9")]
    pub(super) persistent_id: String,
    #[prost(bytes = "vec", tag = "21")]
    pub(super) raw_data: Vec<u8>,
}

impl Data {
    pub(super) fn header(&self, name: &str) -> Option<&str> {
        self.app_data
            .iter()
            .find(|pair| pair.name.eq_ignore_ascii_case(name))
            .map(|pair| pair.value.as_str())
    }
}

pub(super) fn frame(tag: u8, message: &impl Message) -> Vec<u8> {
    [vec![tag], message.encode_length_delimited_to_vec()].concat()
}

/// A selective ack.
pub(super) fn ack(persistent_id: String) -> Vec<u8> {
    frame(
        IQ,
        &Iq {
            kind: 1,
            id: String::new(),
            extension: AckExtension {
                id: 12,
                data: Acked { persistent_id },
            },
        },
    )
}
