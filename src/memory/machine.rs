//! How much memory the machine has, or the process's control group may use.
#![allow(unsafe_code)]

use std::path::Path;

/// `None` where the system does not tell.
pub(super) fn total_bytes() -> Option<u64> {
    let groups = std::fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
    physical_bytes().into_iter().chain(group_limit(&groups, Path::new("/sys/fs/cgroup"))).min()
}

/// The least limit of the groups that `/proc/self/cgroup` names and of their ancestors, in either version.
///
/// A container may see only its own group, at the root of the mount. Walking upwards finds that too.
fn group_limit(groups: &str, mount: &Path) -> Option<u64> {
    let least_above = |root: &Path, group: &str, file: &str| {
        let read = |folder: &Path| std::fs::read_to_string(root.join(folder).join(file)).ok()?.trim().parse().ok();
        Path::new(group.trim_start_matches('/')).ancestors().filter_map(read).min()
    };
    let limits = groups.lines().filter_map(|line| match line.split_once(':')?.1.split_once(':')? {
        ("", group) => least_above(mount, group, "memory.max"),
        (controllers, group) if controllers.split(',').any(|name| name == "memory") => {
            least_above(&mount.join("memory"), group, "memory.limit_in_bytes")
        }
        _ => None,
    });
    limits.min()
}

#[cfg(any(target_os = "linux", target_vendor = "apple"))]
fn physical_bytes() -> Option<u64> {
    // SAFETY: it takes no pointer, and gives -1 for a name that it does not know.
    let setting = |name| u64::try_from(unsafe { libc::sysconf(name) }).ok();
    setting(libc::_SC_PHYS_PAGES)?.checked_mul(setting(libc::_SC_PAGESIZE)?)
}

#[cfg(windows)]
fn physical_bytes() -> Option<u64> {
    #[link(name = "kernel32")]
    unsafe extern "system" {
        fn GetPhysicallyInstalledSystemMemory(kibibytes: *mut u64) -> i32;
    }
    let mut kibibytes = 0;
    // SAFETY: the pointer is to a local.
    (unsafe { GetPhysicallyInstalledSystemMemory(&mut kibibytes) } != 0).then(|| kibibytes << 10)
}

#[cfg(not(any(target_os = "linux", target_vendor = "apple", windows)))]
fn physical_bytes() -> Option<u64> {
    None
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use super::*;

    #[test]
    fn the_least_limit_on_the_way_to_the_root_counts() {
        let mount = std::env::temp_dir().join(format!("fixedgl-cgroup-{}", std::process::id()));
        let files = [
            ("jobs/memory.max", "5000\n"),
            ("jobs/7/memory.max", "max\n"),
            ("jobs/8/memory.max", "3000\n"),
            ("memory/memory.limit_in_bytes", "9000\n"),
        ];
        for (name, limit) in files {
            std::fs::create_dir_all(mount.join(name).parent().unwrap()).unwrap();
            std::fs::write(mount.join(name), limit).unwrap();
        }
        assert_eq!(group_limit("0::/jobs/7\n", &mount), Some(5000));
        assert_eq!(group_limit("0::/jobs/8\n", &mount), Some(3000));
        assert_eq!(group_limit("5:cpu:/jobs\n4:blkio,memory:/unseen/1\n0::/\n", &mount), Some(9000));
        assert_eq!(group_limit("0::/other\n", &mount), None);
        std::fs::remove_dir_all(mount).unwrap();
    }
}
