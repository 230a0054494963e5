# The demo cluster. docs/cluster-descriptions.md explains each key.
version: 1
time: "2026-11-02T10:00:00"
uptimeMinutes: 60
systemDisk: DSA0

nodes:
  - &node
    name: ALDER
    site: 1
    model: HP rx2660
    cpus: 4
    memoryMb: 16384
    ports: { FGA0: PGQ, FGB0: PGQ, PKA0: PKM, EWA0: EW, EWB0: EW, PEA0: PE }
    parameters:
      VAXCLUSTER: 2
      VOTES: 1
      EXPECTED_VOTES: 3
      ALLOCLASS: 1
      NISCS_LOAD_PEA0: 1
      MSCP_LOAD: 1
      LOCKDIRWT: 1
      MAXPROCESSCNT: 600
      BALSETCNT: 598
      WSMAX: 1763328
      GBLPAGES: 2000000
      NPAGEDYN: 67108864
      NPAGEVIR: 335544320
      PAGEDYN: 16777216
      MPW_HILIMIT: 32768
      MPW_WAITLIMIT: 33280
      ACP_HDRCACHE: 2000
      ACP_DIRCACHE: 2000
    processes:
      - { name: ORDERS_DB, user: ORDERS, profile: database, disk: DSA1 }
      - { name: ORDERS_WEB, user: ORDERS, profile: web }
      - { name: CLERK_1, user: CLERK, profile: office, disk: DSA1 }
      - { name: CLERK_2, user: CLERK, profile: office, disk: DSA1 }
      - { name: DEVELOPER, user: DEVELOPER, profile: office }
  - <<: *node
    name: BIRCH
    processes:
      - { name: STOCK_DB, user: ORDERS, profile: database, disk: DSA1 }
      - { name: CLERK_3, user: CLERK, profile: office, disk: DSA1 }
      - { name: CLERK_4, user: CLERK, profile: office, disk: DSA1 }
      - { name: CLERK_5, user: CLERK, profile: office, disk: DSA1 }
  - <<: *node
    name: CEDAR
    site: 2
    processes:
      - { name: ORDERS_WEB, user: ORDERS, profile: web }
      - { name: CLERK_6, user: CLERK, profile: office, disk: DSA1 }

devices:
  - &disk { name: $1$DGA2, type: HSV210, site: 2, port: FGB0, blocks: 75497472 }
  - { <<: *disk, name: $1$DGA1, site: 1, port: FGA0, volume: { label: VMSSYS, structure: 5, usedBlocks: 14680064 } }
  - { <<: *disk, name: $1$DGA11, site: 1, port: FGA0, volume: { label: DATA, structure: 5, usedBlocks: 44040192 } }
  - { <<: *disk, name: $1$DGA12 }
  - { <<: *disk, name: $1$DGA21, site: 1, port: FGA0 }
  - { <<: *disk, name: $1$DGA22 }
  - { <<: *disk, name: $1$DGA23, site: 1, port: FGA0 }
  - { <<: *disk, name: $1$DGA24 }
  - { <<: *disk, name: $1$DGA25, site: 1, port: FGA0 }
  - { <<: *disk, name: $1$DGA26 }
  - { <<: *disk, name: $1$DGA31, site: 1, port: FGA0, configured: false }
  - { name: $2$MGA0, class: tape, type: Ultrium 3-SCSI, port: FGA0 }
  - { name: ALDER$DQA0, class: cdrom, type: DVD-ROM }
  - { name: ALDER$LPA0, class: printer, type: LN17 }
  - { name: BIRCH$LPA0, class: printer, type: LN17 }
  - { name: CEDAR$LPA0, class: printer, type: LN17, site: 2 }
  - { name: CEDAR$MKA500, class: tape, type: DAT72, site: 2, port: PKA0, configured: false }

shadowSets:
  - { name: DSA0, members: [$1$DGA1, $1$DGA2] }
  - { name: DSA1, members: [$1$DGA11, $1$DGA12] }

users:
  - { name: OPERATOR, uic: "[100,1]", privileges: [NETMBX, TMPMBX, OPER, SYSNAM, VOLPRO, WORLD] }
  - { name: ORDERS, uic: "[200,1]", directory: "DSA1:[ORDERS]", privileges: [NETMBX, TMPMBX, GRPNAM, SYSLCK], identifiers: [ACCOUNTS] }
  - { name: CLERK, uic: "[200,2]", directory: "DSA1:[CLERK]" }
  - { name: DEVELOPER, uic: "[300,1]", directory: "DSA1:[DEVELOPER]", privileges: [NETMBX, TMPMBX, GROUP] }

products:
  - { name: OPENVMS, version: V8.4, kit: Platform, requires: [VMS, SSL, TCPIP] }
  - { name: VMS, version: V8.4, kit: Oper System, patches: [{ name: VMS84I_UPDATE, version: V5.0 }] }
  - { name: DECNET_PLUS, version: V8.4, requires: [VMS] }
  - { name: SSL, version: V1.4-334, requires: [VMS] }
  - { name: TCPIP, version: V5.7-13, requires: [VMS, SSL] }

queues:
  - { name: SYS$BATCH, kind: generic, targets: [ALDER_BATCH, BIRCH_BATCH, CEDAR_BATCH], description: Any node }
  - { name: ALDER_BATCH, kind: batch, autostartOn: [ALDER], jobLimit: 2, retain: error }
  - { name: BIRCH_BATCH, kind: batch, autostartOn: [BIRCH], jobLimit: 2, retain: error }
  - { name: CEDAR_BATCH, kind: batch, autostartOn: [CEDAR], jobLimit: 2, retain: error }
  - { name: SYS$PRINT, kind: printer, autostartOn: [ALDER, BIRCH], device: LPA0, description: Front office }
  - { name: CEDAR_PRINT, kind: printer, autostartOn: [CEDAR], device: LPA0, separateFlag: true, description: Warehouse }

forms:
  - { name: LABELS, number: 1, width: 40, length: 12, bottom: 1, description: Shelf labels }

characteristics:
  - { name: COLOUR, number: 1 }

jobs:
  - { queue: SYS$BATCH, file: "SYS$COMMON:[SYSMGR]NIGHTLY_BACKUP.COM", after: "23:00", restart: true }
  - { queue: SYS$BATCH, file: "SYS$COMMON:[SYSMGR]PURGE_LOGS.COM", after: "02:00" }
  - { queue: SYS$BATCH, user: ORDERS, file: "DSA1:[ORDERS]INVOICES.COM", after: "09:35" }
  - { queue: BIRCH_BATCH, user: ORDERS, file: "DSA1:[ORDERS]SALES_REPORT.COM", after: "09:50", restart: true }
  - { queue: SYS$BATCH, user: ORDERS, file: "DSA1:[ORDERS]YEAR_END.COM", hold: true }
  - { queue: SYS$PRINT, user: CLERK, file: "DSA1:[CLERK]PRICE_LIST.LIS", hold: true }

files:
  - spec: SYS$COMMON:[SYSMGR]NIGHTLY_BACKUP.COM
    text: |
      $! Stands in for a backup of both disks. After a crash it goes on with the disk that it had reached.
      $ IF $RESTART .AND. F$TYPE(BATCH$RESTART) .NES. "" THEN GOTO 'BATCH$RESTART'
      $ SIMULATE WORK/DISK=DSA0 00:10:00
      $ DATA_DISK:
      $ SET RESTART_VALUE = DATA_DISK
      $ SIMULATE WORK/DISK=DSA1 00:40:00
      $ SUBMIT/NOPRINTER/RESTART/AFTER="TOMORROW+23:00" SYS$MANAGER:NIGHTLY_BACKUP
  - spec: DSA1:[ORDERS]INVOICES.COM
    text: |
      $! Stands in for the daily invoice run.
      $ SIMULATE WORK/DISK=DSA1 00:12:00
      $ PURGE/KEEP=5 INVOICES.LOG
      $ SUBMIT/NOPRINTER/AFTER="TOMORROW+09:35" INVOICES
  - spec: DSA1:[ORDERS]SALES_REPORT.COM
    text: |
      $! Stands in for the daily report, in two steps that a restart does not repeat.
      $ IF $RESTART .AND. F$TYPE(BATCH$RESTART) .NES. "" THEN GOTO 'BATCH$RESTART'
      $ SIMULATE WORK/PROFILE=REPORT/DISK=DSA1 00:30:00
      $ TOTALS:
      $ SET RESTART_VALUE = TOTALS
      $ SIMULATE WORK/PROFILE=REPORT/DISK=DSA1 01:00:00
      $ PURGE/KEEP=5 SALES_REPORT.LOG
      $ SUBMIT/NOPRINTER/RESTART/QUEUE=BIRCH_BATCH/AFTER="TOMORROW+09:50" SALES_REPORT
  - spec: DSA1:[ORDERS]YEAR_END.COM
    text: |
      $! Stands in for closing the books. It is held until somebody releases it.
      $ SIMULATE WORK/PROFILE=REPORT/DISK=DSA1 00:30:00
      $ WRITE SYS$OUTPUT "The books were closed at ", F$TIME()
  - spec: SYS$COMMON:[SYSMGR]LOGIN.COM
    text: |
      $! Runs whenever SYSTEM logs in.
      $ SYSGEN :== $SYSGEN
      $ SYSMAN :== $SYSMAN
      $ EXIT
  - spec: SYS$COMMON:[SYSMGR]DISK_SPACE.COM
    text: |
      $! Lists the mounted disks and how full they are.
      $ NEXT:
      $   DISK = F$DEVICE("*", "DISK")
      $   IF DISK .EQS. "" THEN EXIT
      $   IF .NOT. F$GETDVI(DISK, "MNT") .OR. F$GETDVI(DISK, "SHDW_MEMBER") THEN GOTO NEXT
      $   FREE = F$GETDVI(DISK, "FREEBLOCKS") / (F$GETDVI(DISK, "MAXBLOCK") / 100)
      $   WRITE SYS$OUTPUT F$FAO("!12AS !12AS !3UL% free", DISK, F$GETDVI(DISK, "VOLNAM"), FREE)
      $   GOTO NEXT
  - spec: SYS$COMMON:[SYSMGR]PURGE_LOGS.COM
    text: |
      $! Keeps the last five versions of each log.
      $ IF F$SEARCH("SYS$MANAGER:*.LOG") .NES. "" THEN PURGE/KEEP=5 SYS$MANAGER:*.LOG
      $ SUBMIT/NOPRINTER/AFTER="TOMORROW+02:00" SYS$MANAGER:PURGE_LOGS
  - spec: DSA1:[ORDERS]ORDERS.DAT
    text: |
      000001 Bolt M6      500
      000002 Bracket       40
  - spec: DSA1:[CLERK]PRICE_LIST.LIS
    text: |
      Bolt M6      0.12
      Nut M6       0.05
      Washer M6    0.02
      Bracket      1.40
