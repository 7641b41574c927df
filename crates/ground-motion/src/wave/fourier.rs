//! The frequency side of a wave: its phases, amplitudes and low cut.

use std::f64::consts::{PI, TAU};

use rustfft::algorithm::Radix4;
use rustfft::num_complex::Complex64;
use rustfft::{Fft, FftDirection};

/// Content fades out between these frequencies in Hz, well below the 0.2 Hz that is fitted, so the ground does not drift.
const LOW_CUT: [f64; 2] = [0.04, 0.12];

pub(super) struct Fourier {
    transform: Radix4<f64>,
    samples: usize,
    dt: f64,
}

impl Fourier {
    pub(super) fn new(samples: usize, dt: f64) -> Self {
        // The padding takes what the low cut smears past either end.
        let length = (samples + (30.0 / dt) as usize).next_power_of_two();
        Self { transform: Radix4::new(length, FftDirection::Forward), samples, dt }
    }

    /// The frequency of each term, from the constant one to below the Nyquist frequency.
    pub(super) fn frequencies(&self) -> impl Iterator<Item = f64> {
        let length = self.transform_length();
        (0..length / 2).map(move |term| term as f64 / (length as f64 * self.dt))
    }

    fn transform_length(&self) -> usize {
        rustfft::Length::len(&self.transform)
    }

    pub(super) fn terms(&self, values: &[f64]) -> Vec<Complex64> {
        let mut terms: Vec<Complex64> = values.iter().map(Complex64::from).collect();
        terms.resize(self.transform_length(), Complex64::ZERO);
        self.transform.process(&mut terms);
        terms.truncate(terms.len() / 2);
        terms
    }

    /// The inverse of [`Self::terms`], without the lowest frequencies.
    pub(super) fn values(&self, terms: &[Complex64]) -> Vec<f64> {
        let length = self.transform_length();
        let gain = |frequency: f64| match (frequency - LOW_CUT[0]) / (LOW_CUT[1] - LOW_CUT[0]) {
            share if share >= 1.0 => 2.0,
            share => 1.0 - libm::cos(PI * share.max(0.0)),
        };
        let weighed =
            terms.iter().zip(self.frequencies()).map(|(term, frequency)| term.conj() * gain(frequency) / length as f64);
        let mut values: Vec<Complex64> = weighed.collect();
        values.resize(length, Complex64::ZERO);
        self.transform.process(&mut values);
        values[..self.samples].iter().map(|value| value.re).collect()
    }

    pub(super) fn without_drift(&self, values: &[f64]) -> Vec<f64> {
        self.values(&self.terms(values))
    }

    /// Terms of size 1 with the phases of `values`.
    pub(super) fn phases_of(&self, values: &[f64]) -> Vec<Complex64> {
        let unit =
            |term: Complex64| if term.norm_sqr() > 0.0 { term / term.norm_sqr().sqrt() } else { Complex64::ZERO };
        self.terms(values).into_iter().map(unit).collect()
    }

    /// Terms of size 1 with uniform phases from SplitMix64 (Steele, Lea and Flood 2014), which no library's next
    /// version can change.
    pub(super) fn random_phases(&self, seed: u64) -> Vec<Complex64> {
        let mix = |word: u64| {
            let word = (word ^ (word >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
            let word = (word ^ (word >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
            word ^ (word >> 31)
        };
        let draw = |term: u64| mix(mix(seed).wrapping_add(term.wrapping_mul(0x9E37_79B9_7F4A_7C15)));
        let phases =
            (1..=self.transform_length() as u64 / 2).map(|term| TAU * (draw(term) >> 11) as f64 / (1u64 << 53) as f64);
        phases.map(|phase| Complex64::new(libm::cos(phase), libm::sin(phase))).collect()
    }
}
