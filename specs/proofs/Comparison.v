(* Results that another program reports over GF(16), what each one means in the
   terms of Statements.v, and a check that proves it by computation.
   The example coq_facts of the crate skewmds-reference prints such results. *)
From SkewMDS Require Import Prelude Derivation Remainder GF16 Executable Minors.

(* Polynomials start at the lowest degree, and matrices are lists of rows. *)
Notation coefficients := (seq gf16) (only parsing).
Notation rows := (seq (seq gf16)) (only parsing).

(* k and β choose the ring. The last argument is the reported result. *)
Inductive fact :=
| Product (k : nat) (β : gf16) (p q result : coefficients)
| Remainder (k : nat) (β : gf16) (f g result : coefficients)
| HadamardPower (s : nat) (g result : coefficients)
| Reciprocal (k : nat) (g result : coefficients)
| Weight (p : coefficients) (result : nat)
| Companion (g : coefficients) (result : rows)
| Twist (k i : nat) (A result : rows)
| Angle (k : nat) (β : gf16) (i : nat) (A result : rows)
| QuasiPower (k : nat) (β : gf16) (n : nat) (A result : rows)
| RemainderRows (k : nat) (β : gf16) (g : coefficients) (n : nat) (result : rows)
| Circulant (k : nat) (β : gf16) (h : coefficients) (result : rows)
| IsMDS (A : rows) (result : bool)
| IsInvolutory (A : rows) (result : bool).

Local Notation square A := (to_matrix (size A) A).
Local Notation degree g := (size g).-1.

Definition holds c : Prop :=
  match c with
  | Product k β p q r => skew_mul (theta k) (delta k β) (Poly p) (Poly q) = r :> seq _
  | Remainder k β f g r => skew_mod (theta k) (delta k β) (Poly f) (Poly g) = r :> seq _
  | HadamardPower s g r => hadamard_power s (Poly g) = r :> seq _
  | Reciprocal k g r => reciprocal (theta k) (degree g) (Poly g) = r :> seq _
  | Weight p r => weight (Poly p) = r
  | Companion g R => companion (degree g) (Poly g) = to_matrix _ R
  | Twist k i A R => twist (theta k) i (square A) = to_matrix _ R
  | Angle k β i A R => angle_mx (theta k) (delta k β) i (square A) = to_matrix _ R
  | QuasiPower k β n A R => quasi_power (theta k) (delta k β) n (square A) = to_matrix _ R
  | RemainderRows k β g n R =>
      remainder_rows (theta k) (delta k β) (degree g) (Poly g) n = to_matrix _ R
  | Circulant k β h R => circulant (theta k) (delta k β) (size h) (nth 0 h) = to_matrix _ R
  | IsMDS A r => MDS (square A) <-> r
  | IsInvolutory A r => involutory (square A) <-> r
  end.

Definition check c : bool :=
  match c with
  | Product k β p q r => mul_list (theta k) (delta k β) p (trim q) == r
  | Remainder k β f g r => mod_list (theta k) (delta k β) (trim f) (trim g) == r
  | HadamardPower s g r => let t := trim g in coefs (size t) (fun i => t`_i ^+ s) == r
  | Reciprocal k g r =>
      let m := degree g in let twisted i := iter m (theta k) (trim g)`_i in
      coefs m.+1 (fun i => twisted (m - i)%N / twisted 0%N) == r
  | Weight p r => count (fun a => a != 0) (trim p) == r
  | Companion g R => companion_list (degree g) (trim g) == R
  | Twist k i A R => map_list (size A) (iter i (theta k)) A == R
  | Angle k β i A R => angle_list (theta k) (delta k β) (size A) i A == R
  | QuasiPower k β n A R => quasi_power_list (theta k) (delta k β) (size A) n A == R
  | RemainderRows k β g n R =>
      remainder_rows_list (theta k) (delta k β) (degree g) (trim g) n == R
  | Circulant k β h R =>
      table (size h) (circulant_entry (theta k) (delta k β) (size h) (nth 0 h)) == R
  | IsMDS A r => MDS_list (size A) A == r
  | IsInvolutory A r => involutory_list (size A) A == r
  end.

Lemma check_sound c : check c -> holds c.
Proof.
have der k β : derivation (theta k) (delta k β) by apply: inner_derivationP.
case: c; rewrite /check /holds.
- by move=> k β p q r /eqP <-; rewrite trimE mul_listE.
- by move=> k β f g r /eqP <-; rewrite !trimE mod_listE.
- by move=> s g r /eqP <-; rewrite coefsE trimE.
- by move=> k g r /eqP <-; rewrite coefsE trimE.
- by move=> p r /eqP <-; rewrite trimE.
- by move=> g R /eqP <-; rewrite trimE companion_listE.
- by move=> k i A R /eqP <-; rewrite map_listE.
- by move=> k β i A R /eqP <-; rewrite angle_listE.
- by move=> k β n A R /eqP <-; rewrite quasi_power_listE.
- by move=> k β g n R /eqP <-; rewrite trimE remainder_rows_listE.
- by move=> k β h R /eqP <-; rewrite tableE.
- by move=> A r /eqP <-; apply: rwP; apply: MDS_listP.
- by move=> A r /eqP <-; apply: rwP; apply: involutory_listP.
Qed.

Definition all_hold facts := foldr (fun c rest => holds c /\ rest) True facts.

Lemma none_wrong facts : [seq c <- facts | ~~ check c] = [::] -> all_hold facts.
Proof.
elim: facts => //= c facts IH; case checked: (check c) => // /IH.
by split; first exact: check_sound.
Qed.

(* Proves all_hold, or names the first fact that is false. *)
Ltac compare_facts :=
  apply: none_wrong; vm_compute;
  lazymatch goal with
  | |- [::] = _ => reflexivity
  | |- ?c :: _ = _ => fail "Coq disagrees with" c
  end.
