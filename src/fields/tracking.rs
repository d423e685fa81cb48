//! What mail programs, social networks and intranets add to a link that passes through them.

const PREFIXES: &str = "utm_ mtm_ pk_ hsa_ mc_ vero_ oly_ _hs __hs _ga _gl _branch :~:";
const NAMES: &str = "fbclid gclid gclsrc dclid gbraid wbraid gad_source gad_campaignid srsltid msclkid yclid ysclid \
    twclid ttclid igshid igsh mibextid li_fat_id trk trkcampaign mkt_tok ref ref_src ref_url si spm cmpid icid \
    s_cid xtor ocid sfnsn wt.mc_id usp";

fn is_tracking(part: &str) -> bool {
    let key = part.trim_start_matches("amp;").split('=').next().unwrap_or_default().to_lowercase();
    PREFIXES.split(' ').any(|prefix| key.starts_with(prefix)) || NAMES.split_whitespace().any(|name| name == key)
}

/// The link without such parameters. Any other unknown key may be a misspelt field, and stays to be reported.
pub(crate) fn removed(link: &str) -> String {
    let mut kept = String::new();
    let mut separator = "";
    for piece in link.split_inclusive(['?', '&', '#']) {
        let (part, next) = piece.split_at(piece.trim_end_matches(['?', '&', '#']).len());
        match is_tracking(part) {
            // Some append `?utm_source=…` to a link that has fields already.
            true if separator == "?" && kept.contains('=') => {}
            true => kept += separator,
            false => kept.extend([separator, part]),
        }
        separator = next;
    }
    kept + separator
}
