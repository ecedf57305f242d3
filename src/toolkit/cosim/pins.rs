//! The pins of one stream of a model, as its design describes them.

use super::{Error, Model, Pin};
use crate::toolkit::spec::{Carries, Signal, Stream};

/// A signal that the stream lacks is `None`.
#[derive(Clone, Copy)]
pub struct Pins {
    pub data: Pin,
    pub valid: Pin,
    pub ready: Pin,
    pub keep: Option<Pin>,
    pub last: Option<Pin>,
    pub user: Option<Pin>,
}

impl Pins {
    pub fn of(model: &Model, stream: Stream) -> Result<Self, Error> {
        let pin = |signal| model.pin(&stream.carries.port(signal));
        let optional =
            |signal| stream.ports().any(|(has, _)| has == signal).then(|| pin(signal)).transpose();
        Ok(Self {
            data: pin(Signal::Data)?,
            valid: pin(Signal::Valid)?,
            ready: pin(Signal::Ready)?,
            keep: optional(Signal::Keep)?,
            last: optional(Signal::Last)?,
            user: optional(Signal::User)?,
        })
    }

    /// Those of the stream among `streams` that `carries` something.
    pub fn find(model: &Model, streams: &[Stream], carries: Carries) -> Result<Self, Error> {
        let stream = streams.iter().find(|stream| stream.carries == carries);
        Self::of(model, *stream.ok_or_else(|| Error::NoSuchPort(carries.port(Signal::Valid)))?)
    }

    /// Drives every signal of an input stream but TVALID.
    pub fn drive(&self, model: &mut Model, transfer: &Transfer) {
        model.poke(self.data, transfer.tdata);
        let sides = [
            (self.keep, transfer.tkeep),
            (self.last, &[transfer.tlast.into()]),
            (self.user, &[transfer.tuser]),
        ];
        for (pin, value) in sides {
            pin.into_iter().for_each(|pin| model.poke(pin, value));
        }
    }

    /// What an output stream shows.
    pub fn read<'a>(&self, model: &'a Model) -> Transfer<'a> {
        Transfer {
            tdata: model.peek(self.data),
            tkeep: self.keep.map_or(&[], |pin| model.peek(pin)),
            tlast: self.last.is_some_and(|pin| model.get(pin)),
            tuser: self.user.map_or(0, |pin| model.peek(pin)[0]),
        }
    }
}

/// The signals of a stream during a transfer.
#[derive(Default)]
pub struct Transfer<'a> {
    pub tdata: &'a [u8],
    pub tkeep: &'a [u8],
    pub tlast: bool,
    pub tuser: u8,
}
