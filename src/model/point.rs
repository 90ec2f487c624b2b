use std::fmt;
use std::ops::{Index, IndexMut};

use serde::{Deserialize, Serialize};

/// A point of an instance. It indexes arrays from 0, and prints from 1 as in files.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) struct Point(pub u32);

impl Point {
    #[inline]
    pub fn at(index: usize) -> Self {
        Self(index as u32)
    }

    /// The point that people call `number`, if an instance of `size` points has it.
    pub fn numbered(number: usize, size: usize) -> Option<Self> {
        (1..=size).contains(&number).then(|| Self::at(number - 1))
    }

    pub fn all(size: usize) -> impl Iterator<Item = Self> + Clone {
        (0..size as u32).map(Self)
    }

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub fn number(self) -> usize {
        self.index() + 1
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.number().fmt(f)
    }
}

impl<T> Index<Point> for Vec<T> {
    type Output = T;

    #[inline]
    fn index(&self, point: Point) -> &T {
        &self[point.index()]
    }
}

impl<T> IndexMut<Point> for Vec<T> {
    #[inline]
    fn index_mut(&mut self, point: Point) -> &mut T {
        &mut self[point.index()]
    }
}
