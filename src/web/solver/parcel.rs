//! A part of a message that stays as bytes until it is looked at. The code that writes it and the
//! code that reads it are then no part of the first view.

use crate::web::same::Same;
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use serde_bytes::ByteBuf;
use std::{any::Any, cell::OnceCell, marker::PhantomData};

#[derive(Serialize, Deserialize)]
pub struct Parcel<T> {
    bytes: ByteBuf,
    /// Its type is hidden, or the code that drops it would come along.
    #[serde(skip)]
    opened: OnceCell<Box<dyn Any>>,
    #[serde(skip)]
    contents: PhantomData<T>,
}

impl<T: Serialize + DeserializeOwned + 'static> Parcel<T> {
    pub fn of(contents: &T) -> Same<Parcel<T>> {
        Same::from(Parcel {
            bytes: postcard::to_allocvec(contents).unwrap_or_default().into(),
            opened: OnceCell::new(),
            contents: PhantomData,
        })
    }

    /// The page and its workers are of one build, so what one has written the other can read.
    pub fn open(&self) -> &Same<T> {
        let read = || postcard::from_bytes::<T>(&self.bytes).expect("a worker's answer is whole");
        let opened = self.opened.get_or_init(|| Box::new(Same::from(read())));
        opened.downcast_ref().expect("a parcel holds one type")
    }
}
