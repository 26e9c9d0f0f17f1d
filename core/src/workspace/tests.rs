use super::{Array, Kept, Workspace};
use crate::hash::Random;
use alloc::vec::Vec;

fn both_sorts(budget: usize) -> [Workspace; 2] {
    let mut in_block = Workspace::reserved(4 * budget).unwrap();
    in_block.begin(budget);
    [Workspace::on_heap(budget), in_block]
}

/// Random arrays beside ordinary vectors, with the bytes counted by hand.
#[test]
fn arrays_keep_their_items_and_every_byte_is_counted() {
    for workspace in both_sorts(4000) {
        let mut pairs: Vec<(Array<'_, u32>, Vec<u32>)> =
            (0..8).map(|_| (workspace.empty(), Vec::new())).collect();
        let (mut random, mut peak, mut refusals) = (Random::new(1), 0, 0);
        for item in 0..5000 {
            let held = 4000 - workspace.room();
            let (array, model) = &mut pairs[random.below(8)];
            let (before, more) = (array.capacity(), random.below(40));
            if more < 4 {
                array.release();
                model.clear();
            } else if let Err(refused) = array.pad(more, item) {
                assert!(held + refused.bytes > 4000);
                refusals += 1;
            } else {
                model.resize(model.len() + more, item);
                peak =
                    peak.max(held + 4 * array.capacity() * usize::from(array.capacity() > before));
            }
            assert_eq!(**array, **model);
            let bytes: usize = pairs.iter().map(|(array, _)| 4 * array.capacity()).sum();
            assert_eq!((workspace.room(), workspace.peak()), (4000 - bytes, peak));
        }
        assert!(refusals > 0);
    }
}

#[test]
fn a_kept_array_counts_until_it_is_released_though_the_workspace_moves() {
    for workspace in both_sorts(100) {
        let mut kept = Kept::default();
        kept.set(workspace.filled(10, 7u16).unwrap());
        let mut moved = alloc::boxed::Box::new(workspace);
        moved.begin(50);
        assert_eq!((&*kept, moved.room(), moved.peak()), (&[7; 10][..], 30, 20));
        kept.release(&moved);
        assert_eq!((kept.len(), moved.room()), (0, 50));
    }
}

#[test]
fn a_block_of_any_size_and_alignment_gives_all_but_two_grains() {
    for (skipped, bytes) in (0..16).flat_map(|skipped| (0..80).map(move |bytes| (skipped, bytes))) {
        let block = Vec::leak(alloc::vec![core::mem::MaybeUninit::uninit(); skipped + bytes]);
        let mut workspace = Workspace::in_block(&mut block[skipped..]);
        workspace.begin(usize::MAX);
        assert!(workspace.zeros::<u8>(bytes + 1).is_err());
        assert!(workspace.zeros::<u8>(bytes.saturating_sub(30)).is_ok());
    }
}
