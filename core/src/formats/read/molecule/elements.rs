//! The periodic table. An element is its atomic number.

const SYMBOLS: &str = "H He Li Be B C N O F Ne Na Mg Al Si P S Cl Ar K Ca Sc Ti V Cr Mn Fe Co Ni \
    Cu Zn Ga Ge As Se Br Kr Rb Sr Y Zr Nb Mo Tc Ru Rh Pd Ag Cd In Sn Sb Te I Xe Cs Ba La Ce Pr Nd \
    Pm Sm Eu Gd Tb Dy Ho Er Tm Yb Lu Hf Ta W Re Os Ir Pt Au Hg Tl Pb Bi Po At Rn Fr Ra Ac Th Pa U \
    Np Pu Am Cm Bk Cf Es Fm Md No Lr Rf Db Sg Bh Hs Mt Ds Rg Cn Nh Fl Mc Lv Ts Og";

/// The rounded atomic weights up to lawrencium, from which the old isotope field counts.
const MASSES: [u16; 103] = [
    1, 4, 7, 9, 11, 12, 14, 16, 19, 20, 23, 24, 27, 28, 31, 32, 35, 40, 39, 40, 45, 48, 51, 52, 55,
    56, 59, 59, 64, 65, 70, 73, 75, 79, 80, 84, 85, 88, 89, 91, 93, 96, 98, 101, 103, 106, 108,
    112, 115, 119, 122, 128, 127, 131, 133, 137, 139, 140, 141, 144, 145, 150, 152, 157, 159, 163,
    165, 167, 169, 173, 175, 178, 181, 184, 186, 190, 192, 195, 197, 201, 204, 207, 209, 209, 210,
    222, 223, 226, 227, 232, 231, 238, 237, 244, 243, 247, 247, 251, 252, 257, 258, 259, 262,
];

/// The last element of each period.
const NOBLE_GASES: [u32; 7] = [2, 10, 18, 36, 54, 86, 118];

pub(super) const HYDROGEN: u32 = 1;
pub(super) const CARBON: u32 = 6;
pub(super) const NITROGEN: u32 = 7;
pub(super) const OXYGEN: u32 = 8;
pub(super) const NEON: u32 = 10;
pub(super) const CALCIUM: u32 = 20;
/// Chlorine, bromine and iodine.
pub(super) const HEAVY_HALOGENS: [u32; 3] = [17, 35, 53];

/// The element with this symbol, in any letter case.
pub(super) fn by_symbol(symbol: &[u8]) -> Option<u32> {
    let place = SYMBOLS.split(' ').position(|name| symbol.eq_ignore_ascii_case(name.as_bytes()))?;
    Some(place as u32 + 1)
}

pub(super) fn rounded_weight(element: u32) -> Option<i64> {
    MASSES.get(element.checked_sub(1)? as usize).map(|&mass| mass.into())
}

/// The least usual valence that is at least `used`, by the valence model of CTfiles: an ion bonds
/// like the neutral atom with as many outer electrons, so N+ like C. Transition metals have none.
pub(super) fn valence(element: u32, charge: i64, used: i64) -> Option<i64> {
    let period = 1 + NOBLE_GASES.iter().position(|&last| element <= last)?;
    let from_left = element - if period == 1 { 0 } else { NOBLE_GASES[period - 2] };
    let electrons = match NOBLE_GASES[period - 1] - element {
        0 => return None,
        _ if from_left <= 2 && charge >= 0 => i64::from(from_left),
        from_right @ 1..=5 if from_left > 2 => 8 - i64::from(from_right),
        _ => return None,
    };
    let valences = match (electrons - charge, period) {
        // The heaviest atoms may keep a pair of electrons out of their bonds.
        (outer @ 4, 5..) | (outer @ 3, 6..) => outer - 2..=outer,
        (outer @ 1..=4, _) => outer..=outer,
        (5, 2) if element == NITROGEN => 3..=5,
        (outer @ 5..=7, 2) => 8 - outer..=8 - outer,
        (outer @ 5..=7, _) => 8 - outer..=outer,
        _ => return None,
    };
    valences.step_by(2).find(|&valence| valence >= used)
}
