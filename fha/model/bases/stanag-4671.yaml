name: stanag-4671
document: STANAG 4671, edition 1
standing: The figures come from secondary sources and are unconfirmed, and no assurance levels were found. Confirm them against the basis agreed with your authority.
classes:
  catastrophic: 1e-6
  hazardous: 1e-5
  major: 1e-4
  minor: 1e-3
paragraphs:
  probability: STANAG 4671, USAR.1309
  missing-analysis: STANAG 4671, USAR.1309
  single-failure: STANAG 4671, USAR.1309
  independence: ARP4761
  scenario: ARP4761
  fmes-coverage: ARP4761
