//! Sorting in constant stack. The standard library's sorts recurse.

pub(crate) fn heapsort<T: Ord + Copy>(items: &mut [T]) {
    heapsort_by_key(items, |&item| item);
}

pub(crate) fn heapsort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    heapsort_by(items, |a, b| key(a) < key(b));
}

pub(crate) fn heapsort_by<T>(items: &mut [T], is_less: impl Fn(&T, &T) -> bool) {
    if items.is_sorted_by(|a, b| !is_less(b, a)) {
        return;
    }
    let sink = |heap: &mut [T], mut node: usize| {
        while node < heap.len() / 2 {
            let left = 2 * node + 1;
            let right_is_greater = left + 1 < heap.len() && is_less(&heap[left], &heap[left + 1]);
            let child = left + usize::from(right_is_greater);
            if !is_less(&heap[node], &heap[child]) {
                break;
            }
            heap.swap(node, child);
            node = child;
        }
    };
    for node in (0..items.len() / 2).rev() {
        sink(items, node);
    }
    for end in (1..items.len()).rev() {
        items.swap(0, end);
        sink(&mut items[..end], 0);
    }
}

#[test]
fn agrees_with_the_standard_sort() {
    let mut random = crate::hash::Random::new(1);
    for len in 0..100 {
        let mut items: alloc::vec::Vec<_> = (0..len).map(|_| random.below(len / 2 + 1)).collect();
        let mut expected = items.clone();
        expected.sort_unstable();
        heapsort(&mut items);
        assert_eq!(items, expected);
    }
}
