//! The wire decoder: it survives any bytes, recovers at the next zero, and agrees with the encoder.

#![no_main]

use crc::{CRC_32_ISO_HDLC, Crc};
use vsep::wire::{Decoder, Encoder, Frame, MAX_FRAME, VERSION};

const CRC: Crc<u32> = Crc::<u32>::new(&CRC_32_ISO_HDLC);

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut decoder = Decoder::new();
    feed(&mut decoder, bytes);
    feed(&mut decoder, &[0]);

    // Random bytes fail the checksum, so they are also sent as the message of a sound frame.
    let mut body = [&[VERSION, 1], bytes].concat();
    body.extend(CRC.checksum(&body).to_le_bytes());
    let mut frame = vec![0; cobs::max_encoding_length(body.len()) + 1];
    let length = cobs::encode(&body, &mut frame) + 1;
    assert_eq!(feed(&mut decoder, &frame[..length]), usize::from(length <= MAX_FRAME));
});

/// Returns the number of sound frames.
fn feed(decoder: &mut Decoder, bytes: &[u8]) -> usize {
    let mut sound = 0;
    for &byte in bytes {
        if let Some(Ok(frame)) = decoder.push(byte) {
            check_messages(frame);
            sound += 1;
        }
    }
    sound
}

fn check_messages(frame: Frame<'_>) {
    let mut encoder = Encoder::new();
    if let Ok(request) = frame.request() {
        let bytes = encoder.request(frame.sequence(), &request).unwrap();
        assert_eq!(decode(&mut Decoder::new(), bytes).request(), Ok(request));
    }
    if let Ok(response) = frame.response() {
        let bytes = encoder.response(frame.sequence(), &response).unwrap();
        assert_eq!(decode(&mut Decoder::new(), bytes).response(), Ok(response));
    }
}

fn decode<'a>(decoder: &'a mut Decoder, frame: &[u8]) -> Frame<'a> {
    let (&last, rest) = frame.split_last().unwrap();
    assert!(rest.iter().all(|&byte| decoder.push(byte).is_none()));
    decoder.push(last).unwrap().unwrap()
}
