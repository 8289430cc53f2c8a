//! A small multilayer perceptron with tanh units and linear outputs. It knows nothing of railways.

mod network;
mod training;

pub use network::Network;
pub use training::Schedule;
